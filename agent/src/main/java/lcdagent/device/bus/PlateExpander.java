package lcdagent.device.bus;

import com.pi4j.io.i2c.I2C;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;

/** The MCP23017 of Adafruit's plate. Port B has the module and blue; port A has the keys and the other lights. */
final class PlateExpander implements Expander, Keypad {
    // Only with BANK = 1 can a transfer stay on one register.
    private static final int OLAT = 0x0A;
    private static final int PORT_B = 0x10;
    private static final int IOCON_IN_BANK_0 = 0x0A;
    private static final int BANK_AND_SEQOP = 0xA0;

    private static final int KEYS = 0x1F;
    /** Unused on Adafruit's plate. SainSmart's copy has its backlight here, and the colours on an LED beside the glass. */
    private static final int PLAIN = 0x20;

    private static final int RED = 0x40;
    private static final int GREEN = 0x80;

    private final I2C i2c;
    private final String place;
    /** Keeps the two transfers of a read together. The lock is fair, so a long frame cannot starve the keys. */
    private final Lock lock = new ReentrantLock(true);

    private int unlit = PLAIN | RED | GREEN;
    private boolean setUp;
    /** Whether the registers held their settings when last checked. */
    private boolean intact;

    private boolean writtenSincePoll;
    private int down;
    /** The keys that were down at a loss. They were cancelled, and must not count as pressed again until released. */
    private int spent;

    PlateExpander(I2C i2c, String place) {
        this.i2c = i2c;
        this.place = place;
    }

    @Override
    public void reset(int port) {
        locked(() -> {
            // In BANK = 0 this address is a register that should be 0 anyway, so either way BANK is now 0.
            set(IOCON, 0);
            set(IOCON_IN_BANK_0, BANK_AND_SEQOP);
            // After a power loss the address increments, so frames have overwritten all the registers.
            set(IPOL, 0);
            set(GPPU, KEYS);
            set(OLAT, unlit);
            set(IODIR, KEYS);
            set(PORT_B + IPOL, 0);
            set(PORT_B + GPPU, 0);
            set(PORT_B + OLAT, port);
            set(PORT_B + IODIR, 0);
            setUp = true;
            intact = holdsSettings();
            if (!intact) {
                throw new BusException("The expander on " + place
                        + " does not keep an MCP23017's settings; check i2c.board, and the plate's power.");
            }
            return 0;
        });
    }

    @Override
    public void write(byte[] bytes, int offset, int count) {
        locked(() -> {
            writtenSincePoll = true;
            return i2c.writeRegister(PORT_B + GPIO, bytes, offset, count);
        });
    }

    @Override
    public void inputs(int mask) {
        locked(() -> set(PORT_B + IODIR, mask));
    }

    @Override
    public int read() {
        return locked(() -> i2c.readRegister(PORT_B + GPIO));
    }

    /** Blue is the board's backlight bit. */
    void light(boolean on, boolean red, boolean green) {
        int before = unlit;
        unlit = (on ? 0 : PLAIN) | (red ? 0 : RED) | (green ? 0 : GREEN);
        if (setUp && unlit != before) {
            locked(() -> set(OLAT, unlit));
        }
    }

    @Override
    public int pressed() {
        return locked(() -> {
            boolean wasIntact = intact;
            poll();
            if (intact) {
                spent &= down;
                return down & ~spent;
            }
            boolean held = spent != down;
            spent = down;
            return wasIntact || held ? LOST : 0;
        });
    }

    private void poll() {
        try {
            int keys = ~i2c.readRegister(GPIO) & KEYS;
            // After a power loss GPIO's address reads as every key down, or as whatever a frame has left there.
            intact = (intact && keys == down && !writtenSincePoll) || holdsSettings();
            writtenSincePoll = false;
            down = intact ? keys : down;
        } catch (BusException e) {
            intact = false;
        }
    }

    private boolean holdsSettings() {
        return i2c.readRegister(IOCON) == BANK_AND_SEQOP
                && i2c.readRegister(IODIR) == KEYS
                && i2c.readRegister(GPPU) == KEYS
                && i2c.readRegister(IPOL) == 0;
    }

    /** Other programs expect the registers where they are at power-on. */
    void restoreBank() {
        try {
            if (setUp) {
                locked(() -> set(IOCON, 0));
            }
        } catch (BusException unplugged) {
            // The expander has the power-on layout when it is plugged in again.
        }
    }

    private int set(int register, int value) {
        return i2c.writeRegister(register, (byte) value);
    }

    private int locked(IntSupplier transfers) {
        lock.lock();
        try {
            return transfers.getAsInt();
        } finally {
            lock.unlock();
        }
    }
}
