package lcdagent.protocol;

/** Where text that is shorter than its row sits. */
public enum Align {
    LEFT,
    CENTER,
    RIGHT
}
