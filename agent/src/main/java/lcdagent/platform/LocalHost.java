package lcdagent.platform;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import lcdagent.host.Host;
import lcdagent.protocol.Readings;
import org.jspecify.annotations.Nullable;

/** This machine. */
public final class LocalHost implements Host {
    private static final long FRESH = TimeUnit.SECONDS.toNanos(5);

    private final String name = findName();
    private @Nullable Addresses addresses;
    private long foundAt;
    private @Nullable HostFigures figures;

    /** InetAddress would ask DNS, which may be down. */
    private static String findName() {
        String full;
        try {
            full = Files.readString(Path.of("/proc/sys/kernel/hostname"));
        } catch (IOException notLinux) {
            full = requireNonNullElse(System.getenv("HOSTNAME"), "localhost");
        }
        return full.strip().split("\\.", -1)[0];
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public synchronized String address() {
        if (addresses == null || System.nanoTime() - foundAt > FRESH) {
            addresses = Addresses.find();
            foundAt = System.nanoTime();
        }
        return addresses.main().orElse(Readings.MISSING);
    }

    @Override
    public synchronized @Nullable Object figure(String figure) {
        if (figures == null) {
            figures = new HostFigures(Path.of("/"));
        }
        return figures.get(figure, System.nanoTime());
    }

    /** Why each figure that has been asked for is missing, if it is. The names are those of {@link #figure}. */
    public synchronized Map<String, String> absences() {
        Map<String, String> absences = new TreeMap<>(figures == null ? Map.of() : figures.absences());
        if (addresses != null && addresses.main().isEmpty()) {
            absences.put("ip", "there is no network");
        }
        return absences;
    }
}
