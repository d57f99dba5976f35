package lcdagent.device.bus;

import com.pi4j.event.ShutdownListener;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.i2c.I2CBase;
import com.pi4j.io.i2c.I2CBusBase;
import com.pi4j.io.i2c.I2CConfig;
import com.pi4j.io.i2c.I2CProviderBase;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** A Pi4J I2C provider built on plain transfers. */
public abstract class DeviceProvider extends I2CProviderBase {
    /** One address on one bus. Each call is one transfer. */
    public interface Device {
        void write(byte[] bytes, int offset, int length);

        int read();

        void close();
    }

    protected DeviceProvider(String id) {
        super(id, id);
    }

    protected abstract Device open(int bus, int address);

    @Override
    public final I2C create(I2CConfig config) {
        I2C i2c = new Adapter(this, config, open(config.bus(), config.device()));
        context.addListener((ShutdownListener) _ -> i2c.close());
        return i2c;
    }

    private static final class Lock extends I2CBusBase {
        Lock(I2CConfig config) {
            super(config);
        }

        @Override
        public <R> R execute(I2C i2c, Callable<R> action) {
            return _execute(i2c, action);
        }
    }

    private static final class Adapter extends I2CBase<Lock> {
        private final Device device;

        Adapter(DeviceProvider provider, I2CConfig config, Device device) {
            super(provider, config, new Lock(config));
            this.device = device;
        }

        @Override
        public int write(byte value) {
            return write(new byte[] {value}, 0, 1);
        }

        @Override
        public int write(byte[] bytes, int offset, int length) {
            device.write(bytes, offset, length);
            return length;
        }

        @Override
        public int read() {
            return device.read();
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            for (int i = 0; i < length; i++) {
                bytes[offset + i] = (byte) read();
            }
            return length;
        }

        @Override
        public int readRegister(int register) {
            write((byte) register);
            return read();
        }

        @Override
        public int readRegister(int register, byte[] bytes, int offset, int length) {
            return readRegister(new byte[] {(byte) register}, bytes, offset, length);
        }

        @Override
        public int readRegister(byte[] register, byte[] bytes, int offset, int length) {
            write(register, 0, register.length);
            return read(bytes, offset, length);
        }

        @Override
        public int writeRegister(int register, byte value) {
            return writeRegister(register, new byte[] {value}, 0, 1);
        }

        @Override
        public int writeRegister(int register, byte[] bytes, int offset, int length) {
            return writeRegister(new byte[] {(byte) register}, bytes, offset, length);
        }

        @Override
        public int writeRegister(byte[] register, byte[] bytes, int offset, int length) {
            byte[] transfer = Arrays.copyOf(register, register.length + length);
            System.arraycopy(bytes, offset, transfer, register.length, length);
            write(transfer, 0, transfer.length);
            return length;
        }

        @Override
        public void close() {
            if (isOpen()) {
                super.close();
                device.close();
            }
        }
    }
}
