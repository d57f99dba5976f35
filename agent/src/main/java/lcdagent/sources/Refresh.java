package lcdagent.sources;

/** A reason to read a source before its interval is over. The source's {@link Schedule} decides whether to do so. */
public enum Refresh {
    /** An action has ended, and may have changed what the source would say. More actions may follow. */
    ACTION_ENDED,
    /** The last of a run of actions has ended, as when a held key is let go. */
    BURST_ENDED,
    /** Something waits for this reading: a menu item that has just been set, or a value that a reload has added. */
    AWAITED
}
