package lcdagent.device.dimming;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import lcdagent.device.bus.BusException;

/** Values in the kernel's files. */
final class Sysfs {
    private Sysfs() {}

    static List<String> names(Path folder) {
        return Arrays.stream(requireNonNullElse(folder.toFile().list(), new String[0]))
                .sorted()
                .toList();
    }

    static long read(Path file) {
        return read(file, Long::valueOf);
    }

    static <T> T read(Path file, Function<String, T> parser) {
        try {
            return parser.apply(Files.readString(file).strip());
        } catch (IOException | NumberFormatException e) {
            throw new BusException(file + " cannot be read; check that its driver is loaded.");
        }
    }

    static void write(Path file, long value) {
        try {
            Files.writeString(file, value + "\n", StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        } catch (IOException e) {
            throw new BusException(whyNot(file, e));
        }
    }

    static String whyNot(Path file, IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "Permission to write " + file
                    + " is denied; give it to the group gpio with a udev rule (docs/hardware.md has one), and add the user "
                    + System.getProperty("user.name") + " to that group.";
        }
        if (String.valueOf(failure.getMessage()).contains("Read-only")) {
            return file
                    + " is read-only here; add ReadWritePaths=/sys/devices to the service (sudo systemctl edit lcd-agent), or mount that into the container.";
        }
        return file + " cannot be written (" + failure.getMessage()
                + "); check that nothing else uses it, and the kernel log.";
    }
}
