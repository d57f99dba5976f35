package lcdagent.glass;

/** A size of glass, and where its cells are in DDRAM. Cells are numbered row by row from 0. */
public enum Geometry {
    G8X1("8x1", 8, 1, 0x00),
    G8X2("8x2", 8, 2, 0x00, 0x40),
    G16X1("16x1", 16, 1, 0x00),
    /** Wired as 8x2. */
    G16X1_SPLIT("16x1-split", 16, 1, 0x00, 0x40),
    G16X2("16x2", 16, 2, 0x00, 0x40),
    G16X4("16x4", 16, 4, 0x00, 0x40, 0x10, 0x50),
    G20X2("20x2", 20, 2, 0x00, 0x40),
    G20X4("20x4", 20, 4, 0x00, 0x40, 0x14, 0x54),
    G24X2("24x2", 24, 2, 0x00, 0x40),
    G40X2("40x2", 40, 2, 0x00, 0x40),
    /** Two controllers, each a 40x2. */
    G40X4("40x4", 40, 4, 0x00, 0x40);

    /** The bytes of DDRAM in one controller. */
    public static final int CAPACITY = 80;

    private final String label;
    private final int columns;
    private final int rows;

    @SuppressWarnings("ImmutableEnumChecker") // Never written or handed out.
    private final int[] starts;

    Geometry(String label, int columns, int rows, int... starts) {
        this.label = label;
        this.columns = columns;
        this.rows = rows;
        this.starts = starts;
    }

    public int columns() {
        return columns;
    }

    public int rows() {
        return rows;
    }

    public int cells() {
        return columns * rows;
    }

    public int controllers() {
        return Math.ceilDiv(cells(), CAPACITY);
    }

    public int cellsPerController() {
        return cells() / controllers();
    }

    /** Whether the controller runs in two-line mode. */
    public boolean twoLines() {
        return starts.length > 1;
    }

    /** The cell's DDRAM address in its controller. */
    public int address(int cell) {
        int run = cellsPerController() / starts.length;
        return starts[cell % cellsPerController() / run] + cell % run;
    }

    /** Where the address counter goes after a write. */
    public int after(int address) {
        if (!twoLines()) {
            return (address + 1) % CAPACITY;
        }
        return address == 0x27 ? 0x40 : address == 0x67 ? 0x00 : address + 1;
    }

    @Override
    public String toString() {
        return label;
    }
}
