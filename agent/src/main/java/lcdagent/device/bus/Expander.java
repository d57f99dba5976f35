package lcdagent.device.bus;

import com.pi4j.io.i2c.I2C;

/** The eight port bits of an I2C expander. */
sealed interface Expander permits Expander.Pcf8574, Expander.Mcp23008, PlateExpander {
    // The registers of an MCP23008, and of an MCP23017's port A with BANK = 1.
    int IODIR = 0x00;
    int IPOL = 0x01;
    int IOCON = 0x05;
    int GPPU = 0x06;
    int GPIO = 0x09;
    /** Restores the chip's registers, and puts this byte on the port. */
    void reset(int port);

    /** Puts the bytes on the port one after another, in one transfer. */
    void write(byte[] bytes, int offset, int count);

    /** Lets the module drive these bits. The bytes written meanwhile must have them high. */
    void inputs(int mask);

    int read();

    /** Has no registers: a 1 is only a weak pull-up, so any high bit is an input. */
    record Pcf8574(I2C i2c) implements Expander {
        @Override
        public void reset(int port) {
            i2c.write((byte) port);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) {
            i2c.write(bytes, offset, count);
        }

        @Override
        public void inputs(int mask) {}

        @Override
        public int read() {
            return i2c.read();
        }
    }

    record Mcp23008(I2C i2c) implements Expander {
        /** Keeps a transfer on one register. */
        private static final byte SEQOP = 0x20;

        @Override
        public void reset(int port) {
            // After a power loss SEQOP is off, so frames have overwritten all the registers.
            i2c.writeRegister(IOCON, SEQOP);
            i2c.writeRegister(IPOL, (byte) 0);
            i2c.writeRegister(GPPU, (byte) 0);
            i2c.writeRegister(GPIO, (byte) port);
            i2c.writeRegister(IODIR, (byte) 0);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) {
            i2c.writeRegister(GPIO, bytes, offset, count);
        }

        @Override
        public void inputs(int mask) {
            i2c.writeRegister(IODIR, (byte) mask);
        }

        @Override
        public int read() {
            return i2c.readRegister(GPIO);
        }
    }
}
