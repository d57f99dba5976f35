package lcdagent.screen.readings;

/** Why a payload came, which decides whether it counts as a new reading. */
public enum Origin {
    /** A new message, a change of an entity, or a poll at its interval. */
    LIVE,
    /** Sent again from a store, such as a broker's retained message. The payload may be old. */
    REPLAY,
    /**
     * A poll between the regular ones, or an entity's update that leaves its state as it was. The reading stays out of
     * the history, so that a sparkline keeps its time scale.
     */
    EXTRA_POLL
}
