package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.io.File;
import java.lang.foreign.MemorySegment;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.DeviceProvider;
import lcdagent.device.bus.Wiring;
import lcdagent.platform.Libc;

/** The Pi4J provider for the kernel's i2c-dev devices. */
public final class LinuxI2c extends DeviceProvider {
    public LinuxI2c() {
        super("linux");
    }

    @Override
    protected Device open(int bus, int address) {
        return new Node(bus, address);
    }

    private static final class Node implements Device {
        // From linux/i2c-dev.h.
        private static final long I2C_SLAVE = 0x0703;
        private static final int LONGEST_TRANSFER = 8192;
        private static final int EOPNOTSUPP = 95;

        private final Libc libc = new Libc();
        private final MemorySegment buffer = Libc.allocate(LONGEST_TRANSFER);
        private final int bus;
        private final String place;
        private final String path;

        /** Locked, since a plate's keys are polled on another thread and a closed number may be reused. */
        private int fd;

        Node(int bus, int address) {
            this.bus = bus;
            place = Wiring.I2c.place(bus, address);
            path = "/dev/i2c-" + bus;
            fd = DeviceNode.open(libc, path, "i2c", () -> ThisBoard.howToGetI2c() + ", or correct i2c.bus");
            // The kernel lets any number of programs write to one address, so each agent takes a lock.
            if (!DeviceNode.lock(libc, fd, address)) {
                close();
                throw new BusException(place + " is in use by " + DeviceNode.STOP_THE_SERVICE);
            }
            int result = libc.ioctl(fd, I2C_SLAVE, address);
            if (result < 0) {
                close();
                throw new BusException(
                        result == -Libc.EBUSY
                                ? place + " is in use by a kernel driver; remove its overlay, or correct i2c.address."
                                : place + " cannot be selected (errno " + -result
                                        + "); correct i2c.bus and i2c.address.");
            }
        }

        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            MemorySegment.copy(bytes, offset, buffer, JAVA_BYTE, 0, length);
            check(libc.write(fd, buffer, length), length);
        }

        @Override
        public synchronized int read() {
            check(libc.read(fd, buffer, 1), 1);
            return buffer.get(JAVA_BYTE, 0) & 0xFF;
        }

        private void check(int result, int length) {
            if (result == -EOPNOTSUPP) {
                throw new BusException(
                        place + " is on an SMBus-only adapter; use a bus that can do plain I2C transfers.");
            }
            if (result != length && !new File(path).exists()) {
                throw new BusException.Removed(path + " has gone; plug its adapter in again.");
            }
            if (result != length) {
                throw new BusException("Nothing answers on " + place + (result < 0 ? " (errno " + -result + ")" : "")
                        + "; check the display's power and wires, and its address with i2cdetect -y " + bus + ".");
            }
        }

        @Override
        public synchronized void close() {
            libc.close(fd);
            fd = -1;
        }
    }
}
