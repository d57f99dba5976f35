package lcdagent.protocol;

/** What happens to text that is longer than its row. */
public enum Overflow {
    SCROLL,
    CLIP
}
