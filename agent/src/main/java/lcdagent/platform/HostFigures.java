package lcdagent.platform;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** This machine's load, memory, temperature and traffic, from Linux's files. Each is read only when it is asked for. */
final class HostFigures {
    /** A page may be drawn many times a second, and a rate over so short a time is noise. */
    private static final long FRESH = TimeUnit.SECONDS.toNanos(1);

    private record Sample(@Nullable Object value, long time) {}

    /** Two running totals, such as bytes and seconds. */
    private record Totals(double part, double whole) {}

    private final Path root;
    private final Map<String, Sample> samples = new HashMap<>();
    private final Map<String, Totals> totals = new HashMap<>();

    HostFigures(Path root) {
        this.root = root;
    }

    /** Null if this machine does not tell it. */
    @Nullable
    Object get(String name, long now) {
        Sample sample = samples.get(name);
        // The uptime counts seconds, and must not skip one.
        if (sample == null || now - sample.time() >= (name.equals("uptime") ? FRESH / 10 : FRESH)) {
            try {
                sample = new Sample(read(name), now);
            } catch (IOException | NumberFormatException | IndexOutOfBoundsException absent) {
                sample = new Sample(null, now);
            }
            samples.put(name, sample);
        }
        return sample.value();
    }

    private @Nullable Object read(String name) throws IOException {
        return switch (name) {
            case "cpu_percent" -> tenths(100 * rate(name, cpuTime()));
            case "temperature" -> tenths(temperature() / 1000);
            case "memory_percent" -> tenths(100 - 100 * memory("MemAvailable:") / memory("MemTotal:"));
            case "memory_free" -> 1024 * (long) memory("MemAvailable:");
            case "disk_free" -> root.toFile().getUsableSpace();
            case "disk_percent" -> tenths(diskPercent());
            case "load" -> firstNumber("proc/loadavg");
            case "uptime" -> (long) firstNumber("proc/uptime");
            case "rx_bytes_per_second" -> Math.round(rate(name, traffic(1)));
            case "tx_bytes_per_second" -> Math.round(rate(name, traffic(9)));
            case "kernel" -> words("proc/sys/kernel/osrelease", "").get(0);
            default -> null;
        };
    }

    private static @Nullable Double tenths(double value) {
        return Double.isFinite(value) ? Math.round(value * 10) / 10.0 : null;
    }

    /** Since it was last asked for, or at first since the machine started. */
    private double rate(String name, Totals now) {
        Totals before = requireNonNullElse(totals.put(name, now), new Totals(0, 0));
        return now.whole() > before.whole()
                ? Math.max(0, now.part() - before.part()) / (now.whole() - before.whole())
                : 0;
    }

    /** The columns are user, nice, system, idle, iowait, irq, softirq and steal. */
    private Totals cpuTime() throws IOException {
        double[] ticks = words("proc/stat", "cpu ").subList(1, 9).stream()
                .mapToDouble(Double::parseDouble)
                .toArray();
        double all = Arrays.stream(ticks).sum();
        return new Totals(all - ticks[3] - ticks[4], all);
    }

    /** A PC's first thermal zone is often not its processor, so a sensor that names one comes first. */
    private double temperature() throws IOException {
        for (int n = 0; Files.exists(root.resolve("sys/class/hwmon/hwmon" + n)); n++) {
            String sensor = "sys/class/hwmon/hwmon" + n;
            if (words(sensor + "/name", "").get(0).matches("coretemp|k10temp|cpu_thermal")) {
                return firstNumber(sensor + "/temp1_input");
            }
        }
        return firstNumber("sys/class/thermal/thermal_zone0/temp");
    }

    private double memory(String key) throws IOException {
        return Double.parseDouble(words("proc/meminfo", key).get(1));
    }

    /** As df counts: the blocks kept for root are neither used nor free. */
    private double diskPercent() {
        File disk = root.toFile();
        double used = disk.getTotalSpace() - disk.getFreeSpace();
        return 100 * used / (used + disk.getUsableSpace());
    }

    /** One column's bytes, summed over the real interfaces. */
    private Totals traffic(int column) throws IOException {
        double bytes = 0;
        for (String line : Files.readAllLines(root.resolve("proc/net/dev"))) {
            String[] words = line.strip().split("[:\\s]+", -1);
            if (line.contains(":")
                    && !words[0].equals("lo")
                    && !Addresses.VIRTUAL.matcher(words[0]).matches()) {
                bytes += Double.parseDouble(words[column]);
            }
        }
        return new Totals(bytes, firstNumber("proc/uptime"));
    }

    private double firstNumber(String file) throws IOException {
        return Double.parseDouble(words(file, "").get(0));
    }

    /** Of the file's first line that starts so; none if there is no such line. */
    private List<String> words(String file, String start) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(root.resolve(file))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                if (line.startsWith(start)) {
                    return List.of(line.strip().split("\\s+", -1));
                }
            }
            return List.of();
        }
    }
}
