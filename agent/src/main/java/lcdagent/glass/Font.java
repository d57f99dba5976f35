package lcdagent.glass;

/** The height of a cell, and with it the layout of CGRAM. */
public enum Font {
    F5X8(8, 8),
    /** One-line mode only. A slot takes 16 bytes, of which 11 show. */
    F5X11(11, 4);

    public static final int CGRAM_BYTES = 64;

    private final int rows;
    private final int slots;

    Font(int rows, int slots) {
        this.rows = rows;
        this.slots = slots;
    }

    public int rows() {
        return rows;
    }

    /** Per controller. */
    public int slots() {
        return slots;
    }

    /** The character code that shows a slot. A second controller's slots take the aliases 8 to 15. */
    public int code(int slot) {
        return slot * (8 / slots);
    }

    /** The slot, within its controller, that a code shows; or -1 for a ROM code. */
    public int slot(int code) {
        return code >= 0 && code < 16 ? code % 8 / (8 / slots) : -1;
    }

    public int address(int slot, int row) {
        return slot * (CGRAM_BYTES / slots) + row;
    }

    @Override
    public String toString() {
        return "5x" + rows;
    }
}
