package lcdagent.device.sim;

import java.util.Arrays;

/** The memory and registers of one ST7066U, or of a WS0010, and what whole instructions do to them. */
final class Core {
    private static final long CLEAR = 1_530_000;
    static final long OLED_CLEAR = 6_200_000;

    final int[] ddram = new int[128];
    final int[] cgram = new int[64];
    final boolean oled;
    long homeNanos = CLEAR;
    int address;
    /** What a data read returns. */
    int prefetched;

    int shift;
    int fontTable;
    boolean inCgram;
    boolean eightBit;
    boolean twoLines;
    boolean tallFont;
    boolean increment;
    boolean autoShift;
    boolean on;
    boolean cursor;
    boolean blink;
    /** False while a WS0010 is in graphics mode or has its panel supply off. */
    boolean lit;

    Core(boolean oled) {
        this.oled = oled;
    }

    void reset() {
        Arrays.fill(ddram, ' ');
        Arrays.setAll(cgram, i -> (i * 13 + 5) % 32); // CGRAM comes up holding noise.
        address = shift = fontTable = 0;
        eightBit = increment = true;
        inCgram = twoLines = tallFont = autoShift = on = cursor = blink = false;
        lit = !oled;
    }

    /** Carries an instruction out, and returns its execution time in ns at 270 kHz. */
    long execute(int code, Traffic traffic) {
        int modes = modes();
        switch (Integer.highestOneBit(code)) {
            case 0x80, 0x40 -> {
                inCgram = code < 0x80;
                address = code - Integer.highestOneBit(code);
                prefetched = memory()[address];
                traffic.addressSets++;
                traffic.require(inCgram || (twoLines ? address % 0x40 < 40 : address < 80), Violation.BAD_ADDRESS);
            }
            case 0x20 -> {
                // Modelled as the worst case for the WS0010: only its zero nibbles lead out of 4-bit mode.
                eightBit = (code & 0x10) != 0 && (eightBit || !oled);
                twoLines = (code & 8) != 0;
                tallFont = (code & 4) != 0;
                fontTable = code & 3;
            }
            case 0x10 -> shiftOrMode(code);
            case 0x08 -> {
                on = (code & 4) != 0;
                cursor = (code & 2) != 0;
                blink = (code & 1) != 0;
            }
            case 0x04 -> {
                increment = (code & 2) != 0;
                autoShift = (code & 1) != 0;
            }
            case 0x02 -> home();
            case 0x01 -> {
                home();
                Arrays.fill(ddram, ' ');
                increment = true;
                traffic.clears++;
            }
            default -> {}
        }
        traffic.instructions++;
        traffic.modeChanges += modes == modes() ? 0 : 1;
        return code == 0 || code > 3 ? 39_000 : oled ? OLED_CLEAR : code == 1 ? CLEAR : homeNanos;
    }

    private int modes() {
        return shift << 4 | (on ? 8 : 0) | (lit ? 4 : 0) | (twoLines ? 2 : tallFont ? 1 : 0);
    }

    private void shiftOrMode(int code) {
        if (oled && (code & 3) == 3) {
            lit = code == 0x17;
        } else if ((code & 8) != 0) {
            slide((code & 4) == 0);
        } else {
            step((code & 4) != 0);
            prefetched = memory()[address];
        }
    }

    private void home() {
        inCgram = false;
        address = shift = 0;
    }

    /** Returns whether the byte differs from the one it replaces. */
    boolean write(int value) {
        boolean changed = memory()[address] != value;
        memory()[address] = prefetched = value;
        step(increment);
        if (autoShift && !inCgram) {
            slide(increment);
        }
        return changed;
    }

    void finishRead() {
        step(increment);
        prefetched = memory()[address];
    }

    private int[] memory() {
        return inCgram ? cgram : ddram;
    }

    private void slide(boolean left) {
        shift = Math.floorMod(shift + (left ? 1 : -1), 80);
    }

    private void step(boolean up) {
        int by = up ? 1 : -1;
        if (inCgram || !twoLines) {
            address = Math.floorMod(address + by, inCgram ? 64 : 80);
        } else {
            int position = Math.floorMod(address / 0x40 * 40 + address % 0x40 + by, 80);
            address = position / 40 * 0x40 + position % 40;
        }
    }

    /** The code that shows at an offset along one of the controller's lines. */
    int visible(int line, int offset) {
        if (!on || !lit || (line == 1 && !twoLines)) {
            return ' ';
        }
        return ddram[line * 0x40 + (offset + shift) % (twoLines ? 40 : 80)];
    }
}
