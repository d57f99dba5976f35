package lcdagent.protocol;

/** The bounds on what one display accepts. A message that exceeds one is refused and changes nothing. */
public final class Limits {
    public static final int PAYLOAD_BYTES = 64 * 1024;
    /** The payload that a value reads, which is another program's to size. */
    public static final int READING_BYTES = 1024 * 1024;

    public static final int NESTING = 16;
    /** Published pages, not counting {@code main}. */
    public static final int PAGES = 64;

    public static final int GLYPHS = 256;
    /** Notifications behind the one that is showing. */
    public static final int WAITING_NOTIFICATIONS = 32;
    /** Entries in a frame's {@code lines}; each costs far more memory than the two bytes that it can be sent in. */
    public static final int LINES = 1024;
    /** Sparkline values in one frame, to bound memory. A line counts only as many as the widest glass shows. */
    public static final int SPARK_VALUES = 2048;
    /** The widest glass. */
    public static final int COLUMNS = 40;

    private Limits() {}
}
