package lcdagent.protocol;

/** What was done with a button. */
public enum Gesture {
    PRESS,
    HOLD,
    DOUBLE;

    /** As in the configuration and in messages. */
    @Override
    public String toString() {
        return Fields.name(this);
    }
}
