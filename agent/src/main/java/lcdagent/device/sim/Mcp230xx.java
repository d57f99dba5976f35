package lcdagent.device.sim;

import java.util.function.IntSupplier;

/** The registers of an MCP23008, or of an MCP23017, whose two ports make each 16 bits wide: A low, B high. */
final class Mcp230xx {
    private static final int IODIR = 0;
    private static final int IPOL = 1;
    private static final int IOCON = 5;
    private static final int GPPU = 6;
    private static final int GPIO = 9;
    private static final int OLAT = 10;
    private static final int COUNT = 11;
    private static final int BANK = 0x80;
    private static final int SEQOP = 0x20;

    private final boolean twoPorts;
    private final int[] registers = new int[COUNT];
    private int pointer;

    /** As at power-on. */
    Mcp230xx(boolean twoPorts) {
        this.twoPorts = twoPorts;
        registers[IODIR] = 0xFFFF;
    }

    int levels() {
        return registers[OLAT];
    }

    int outputs() {
        return ~registers[IODIR];
    }

    int pullUps() {
        return registers[GPPU];
    }

    void select(int address) {
        pointer = address;
    }

    void write(int value) {
        int register = register() == GPIO ? OLAT : register();
        if (register == IOCON) {
            registers[IOCON] = value << 8 | value;
        } else if (register < COUNT) {
            registers[register] = (registers[register] & ~(0xFF << shift())) | value << shift();
        }
        advance();
    }

    int read(IntSupplier pins) {
        int register = register();
        int both = register == GPIO
                ? pins.getAsInt() ^ (registers[IPOL] & registers[IODIR])
                : register < COUNT ? registers[register] : 0;
        int value = both >> shift() & 0xFF;
        advance();
        return value;
    }

    /** Until BANK is set, the two ports' registers alternate. */
    private boolean interleaved() {
        return twoPorts && (registers[IOCON] & BANK) == 0;
    }

    private int register() {
        return interleaved() ? pointer / 2 : pointer % 16;
    }

    private int shift() {
        return twoPorts ? 8 * ((interleaved() ? pointer : pointer / 16) % 2) : 0;
    }

    private void advance() {
        if ((registers[IOCON] & SEQOP) != 0) {
            pointer ^= interleaved() ? 1 : 0;
        } else if (interleaved()) {
            pointer = (pointer + 1) % (2 * COUNT);
        } else if (register() < OLAT) {
            pointer++;
        } else {
            pointer = twoPorts && pointer < 16 ? 16 : 0;
        }
    }
}
