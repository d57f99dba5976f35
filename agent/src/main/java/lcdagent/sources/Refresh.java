package lcdagent.sources;

/** A reason to read a source before its interval is over. The source's {@link Schedule} decides whether to do so. */
public enum Refresh {
    /** An action has ended, and may have changed the source's reading. More actions may follow at once. */
    ACTION_ENDED,
    /** The last of a quick series of actions has ended, as when the user lets go of a key that was held. */
    BURST_ENDED,
    /** A fresh reading is needed now, because a menu item has just been set or a reload has added a value. */
    AWAITED
}
