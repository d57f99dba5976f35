package lcdagent.cli.setup;

import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import lcdagent.device.Hardware;
import lcdagent.device.Opener;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.DeviceProvider;
import lcdagent.device.bus.I2cProbe;
import lcdagent.device.bus.Wiring;
import lcdagent.device.linux.I2cAdapters;
import lcdagent.device.sim.SimModule;
import lcdagent.glass.Geometry;
import lcdagent.platform.Clock;
import lcdagent.testing.FakeClock;
import org.jspecify.annotations.Nullable;

/** A machine with a simulated module, which is wired as it is whatever setup tries. */
final class Desk implements Machine {
    private static final int HZ = 100_000;

    private final Clock clock = new FakeClock();
    final Hardware real;
    final SimModule module;
    /** I2C addresses with some other device. */
    final Set<Integer> bystanders = new TreeSet<>();
    /** I2C addresses that a driver was opened on. */
    final Set<Integer> written = new TreeSet<>();

    /** I2C addresses that the search read. */
    final Set<Integer> read = new TreeSet<>();

    boolean driven;
    boolean isPi = true;
    boolean hasGpio = true;
    List<Integer> buses = List.of(1);
    boolean serviceRuns;
    boolean heldByService;

    @Nullable
    GroupPrincipal group;

    Desk(String wiring, Geometry size) {
        real = ConfigText.hardware(wiring, size);
        module = new SimModule(size.toString(), false, 190, real.wiring().pins(), clock);
    }

    /** With neither GPIO nor I2C. */
    static Desk bare() {
        Desk desk = new Desk(FoundDisplay.SIMULATED, Geometry.G16X2);
        desk.hasGpio = false;
        desk.buses = List.of();
        return desk;
    }

    @Override
    public String name() {
        return "pi";
    }

    @Override
    public String launcher() {
        return "lcd-agent";
    }

    @Override
    public boolean hasGpio() {
        return hasGpio;
    }

    @Override
    public boolean isPi() {
        return isPi;
    }

    @Override
    public List<String> gpioChips() {
        return List.of("aobus-banks", "periphs-banks");
    }

    @Override
    public I2cAdapters i2cAdapters() {
        return new I2cAdapters(Path.of("no-sysfs"));
    }

    @Override
    public List<Integer> i2cBuses() {
        return buses;
    }

    @Override
    public I2cProbe probe() {
        return new I2cProbe(new DeviceProvider("desk") {
            @Override
            protected Device open(int bus, int address) {
                read.add(address);
                boolean display =
                        real.wiring() instanceof Wiring.I2c i2c && i2c.bus() == bus && i2c.address() == address;
                if (display && heldByService) {
                    throw new BusException("It is in use by another lcd-agent.");
                }
                return new ReadOnly(display || bystanders.contains(address));
            }
        });
    }

    private record ReadOnly(boolean present) implements DeviceProvider.Device {
        @Override
        public void write(byte[] bytes, int offset, int length) {
            throw new AssertionError("The search wrote to the bus");
        }

        @Override
        public int read() {
            if (!present) {
                throw new BusException("Nothing answers.");
            }
            return 0xFF;
        }

        @Override
        public void close() {}
    }

    @Override
    public Opener opener(Hardware tried) {
        driven = true;
        return new Opener(() -> bus(tried.wiring()), module::inputs, () -> 0, null);
    }

    private Bus bus(Wiring tried) {
        return switch (tried) {
            case Wiring.Gpio guess -> Buses.gpio(module.gpio(), 0, guess, false, clock);
            case Wiring.I2c guess -> {
                written.add(guess.address());
                yield Buses.i2c(module.i2c((Wiring.I2c) real.wiring(), HZ), guess, false, clock);
            }
        };
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public boolean serviceRuns() {
        return serviceRuns;
    }

    @Override
    public Optional<GroupPrincipal> serviceGroup(Path file) {
        return Optional.ofNullable(group);
    }
}
