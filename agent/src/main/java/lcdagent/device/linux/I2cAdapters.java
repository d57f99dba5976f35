package lcdagent.device.linux;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lcdagent.device.bus.BusException;

/** Finds an I2C bus by its adapter's name, since a USB adapter's number depends on when it was plugged in. */
public record I2cAdapters(Path folder) {
    public static final I2cAdapters SYSTEM = new I2cAdapters(Path.of("/sys/class/i2c-dev"));

    /** The name that {@code i2cdetect -l} prints; empty if it is unknown. */
    public String name(int bus) {
        try {
            return Files.readString(folder.resolve("i2c-" + bus).resolve("name"))
                    .strip();
        } catch (IOException unknown) {
            return "";
        }
    }

    /** The one bus that has this name, or else the one whose name contains it. Throws {@link BusException}. */
    public int find(String name) {
        List<Integer> found = matching(name);
        if (found.size() == 1) {
            return found.getFirst();
        }
        if (buses().isEmpty()) {
            throw new BusException("There is no I2C bus; " + ThisBoard.howToGetI2c() + ".");
        }
        throw new BusException(
                found.isEmpty()
                        ? "No I2C adapter is named " + name + "; plug it in, or set i2c.bus to one of " + list(buses())
                        : "Several I2C adapters are named " + name + "; set i2c.bus to one of " + list(found));
    }

    /** For a USB adapter, the part of its name that survives replugging, if no other adapter has that part. */
    public Optional<String> lastingName(int bus) {
        // Drivers end the name with the place that the adapter was given when it was plugged in.
        String name = name(bus).replaceFirst(" (on hidraw\\d+|at bus \\d+ device \\d+)$", "");
        return Optional.of(name).filter(_ -> isUsb(bus) && matching(name).equals(List.of(bus)));
    }

    private boolean isUsb(int bus) {
        try {
            return folder.resolve("i2c-" + bus).toRealPath().toString().matches(".*/usb\\d+/.*");
        } catch (IOException unknown) {
            return false;
        }
    }

    private List<Integer> matching(String name) {
        List<Integer> exact =
                buses().stream().filter(bus -> name(bus).equals(name)).toList();
        return exact.isEmpty()
                ? buses().stream().filter(bus -> name(bus).contains(name)).toList()
                : exact;
    }

    private List<Integer> buses() {
        return DeviceNode.numbers(folder, "i2c-");
    }

    private String list(List<Integer> buses) {
        return buses.stream().map(bus -> bus + " (" + name(bus) + ")").collect(Collectors.joining(", ", "", "."));
    }
}
