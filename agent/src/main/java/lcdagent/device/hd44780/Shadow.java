package lcdagent.device.hd44780;

import java.util.Arrays;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;

/** What one controller is believed to hold. */
final class Shadow {
    static final int UNKNOWN = -1;

    private final Geometry geometry;
    private final int[] ddram = new int[128];
    private final int[] cgram = new int[Font.CGRAM_BYTES];
    private int address;
    private boolean inCgram;
    private int control;

    Shadow(Geometry geometry) {
        this.geometry = geometry;
        forgetMemory();
        forgetRegisters();
    }

    Shadow copy() {
        Shadow copy = new Shadow(geometry);
        System.arraycopy(ddram, 0, copy.ddram, 0, ddram.length);
        System.arraycopy(cgram, 0, copy.cgram, 0, cgram.length);
        copy.address = address;
        copy.inCgram = inCgram;
        copy.control = control;
        return copy;
    }

    void forgetMemory() {
        Arrays.fill(ddram, UNKNOWN);
        Arrays.fill(cgram, UNKNOWN);
    }

    void forgetAddress() {
        address = UNKNOWN;
    }

    void forgetRegisters() {
        address = UNKNOWN;
        control = UNKNOWN;
    }

    int ddram(int at) {
        return ddram[at];
    }

    int cgram(int at) {
        return cgram[at];
    }

    int addressCounter() {
        return address;
    }

    boolean pointsAtDdram(int at) {
        return !inCgram && address == at;
    }

    boolean pointsAtCgram(int at) {
        return inCgram && address == at;
    }

    /** The bits of the last Display Control. */
    int control() {
        return control;
    }

    /** Follows an instruction. The entry mode is always increment without shift. */
    void apply(Instruction instruction) {
        int bits = instruction.bits();
        if (instruction.rs()) {
            store(bits);
        } else if (bits >= 0x40) {
            inCgram = bits < 0x80;
            address = bits & (inCgram ? 0x3F : 0x7F);
        } else if (bits >= 0x08 && bits < 0x10) {
            control = bits;
        } else if (bits < 0x04) {
            inCgram = false;
            address = 0;
            if (instruction.equals(Instruction.CLEAR_DISPLAY)) {
                Arrays.fill(ddram, Image.BLANK);
            }
        }
    }

    /** Takes in a byte read at the address counter, and tells whether it was the one expected. */
    boolean observe(int value) {
        // Some clones keep only the five bits of a glyph row that show.
        int seen = inCgram ? value & 0x1F : value;
        int expected = inCgram ? cgram[address] : ddram[address];
        store(seen);
        return seen == expected;
    }

    private void store(int value) {
        (inCgram ? cgram : ddram)[address] = value;
        address = inCgram ? (address + 1) % cgram.length : geometry.after(address);
    }
}
