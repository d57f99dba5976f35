package lcdagent.screen.readings;

/** Why a payload came, which decides whether it counts as a new reading. */
public enum Origin {
    /** The payload is a new message, a change of an entity, or the answer to a regular poll. */
    LIVE,
    /** The payload was sent again from a store, as a broker's retained message is, and so may be old. */
    REPLAY,
    /**
     * The payload is from a poll between the regular ones, or from an entity's update that leaves its state as it was.
     * The reading stays out of the history, so that a sparkline keeps its time scale.
     */
    EXTRA_POLL
}
