package lcdagent.device.hd44780;

import java.util.HexFormat;
import java.util.stream.IntStream;

/** One of the controller's eleven instructions, as the datasheets tabulate them: RS, R/W, then DB7 to DB0. */
record Instruction(int word) {
    private static final int RS = 0x200;
    private static final int RW = 0x100;
    private static final Instruction[] ALL =
            IntStream.range(0, 0x400).mapToObj(Instruction::new).toArray(Instruction[]::new);

    static final Instruction CLEAR_DISPLAY = ALL[0x01];
    /** The lowest bit is free on the ST7066U, but the WS0010 takes only 02. */
    static final Instruction RETURN_HOME = ALL[0x02];

    static final Instruction READ_BUSY_FLAG_AND_ADDRESS = ALL[RW];
    static final Instruction READ_DATA = ALL[RS | RW];

    /** Three of the datasheets omit the 04 bit where they describe this instruction in detail. */
    static Instruction entryModeSet(boolean increment, boolean shift) {
        return ALL[0x04 | bit(increment, 2) | bit(shift, 1)];
    }

    static Instruction displayControl(boolean on, boolean cursor, boolean blink) {
        return ALL[0x08 | bit(on, 4) | bit(cursor, 2) | bit(blink, 1)];
    }

    /** The two lowest bits are ignored by the ST7066U; the WS0010 reads them as its mode and power. */
    static Instruction cursorOrDisplayShift(boolean display, boolean right, int lowBits) {
        return ALL[0x10 | bit(display, 8) | bit(right, 4) | lowBits];
    }

    /** The two lowest bits are ignored by the ST7066U; the WS0010 reads them as its font table. */
    static Instruction functionSet(boolean eightBit, boolean twoLines, boolean tallFont, int lowBits) {
        return ALL[0x20 | bit(eightBit, 0x10) | bit(twoLines, 8) | bit(tallFont, 4) | lowBits];
    }

    static Instruction setCgramAddress(int address) {
        return ALL[0x40 | address];
    }

    static Instruction setDdramAddress(int address) {
        return ALL[0x80 | address];
    }

    static Instruction writeData(int value) {
        return ALL[RS | value];
    }

    private static int bit(boolean set, int bit) {
        return set ? bit : 0;
    }

    boolean rs() {
        return (word & RS) != 0;
    }

    int bits() {
        return word & 0xFF;
    }

    @Override
    public String toString() {
        return (rs() ? "data " : "") + HexFormat.of().withUpperCase().toHexDigits((byte) bits());
    }
}
