package lcdagent.platform;

import static java.util.Objects.requireNonNullElse;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** This machine's load, memory, temperature and traffic, from Linux's files. Each is read only when it is asked for. */
final class HostFigures {
    /** A page may be drawn many times a second, and a rate over so short a time is noise. */
    private static final long FRESH = TimeUnit.SECONDS.toNanos(1);

    private static final Duration DISK_PATIENCE = Duration.ofMillis(100);

    /** The absence says why the value is null, if it is. */
    private record Sample(@Nullable Object value, String absence, long time) {}

    /** Two running totals, such as bytes and seconds. */
    private record Totals(double part, double whole) {}

    private final Path root;
    private final Map<String, Sample> samples = new HashMap<>();
    private final Map<String, Totals> totals = new HashMap<>();
    private final Map<String, Disk> disks = new HashMap<>();

    HostFigures(Path root) {
        this.root = root;
    }

    /** See {@link lcdagent.host.Host#figure}. */
    @Nullable
    Object get(String name, long now) {
        Sample sample = samples.get(name);
        // The uptime counts seconds, and must not skip one.
        if (sample == null || now - sample.time() >= (name.equals("uptime") ? FRESH / 10 : FRESH)) {
            sample = sample(name, now);
            samples.put(name, sample);
        }
        return sample.value();
    }

    /** Why each figure that has been asked for is missing, if it is. */
    Map<String, String> absences() {
        Map<String, String> absences = new TreeMap<>();
        samples.forEach((figure, sample) -> {
            if (sample.value() == null) {
                absences.put(figure, sample.absence());
            }
        });
        return absences;
    }

    private Sample sample(String figure, long now) {
        try {
            return new Sample(read(figure, now), "this machine does not tell it", now);
        } catch (FileSystemException e) {
            return new Sample(
                    null,
                    e.getFile() + (e instanceof NoSuchFileException ? " does not exist" : " cannot be read"),
                    now);
        } catch (IOException e) {
            return new Sample(null, String.valueOf(e.getMessage()), now);
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            return new Sample(null, "this kernel tells it in an unknown form", now);
        }
    }

    private @Nullable Object read(String figure, long now) throws IOException {
        String[] parts = figure.split(" ", 2);
        String subject = parts.length > 1 ? parts[1] : null;
        return switch (parts[0]) {
            case "cpu_percent" -> tenths(100 * rate(figure, cpuTime()));
            case "temperature" -> tenths(temperature() / 1000);
            case "memory_percent" -> tenths(100 - 100 * memory("MemAvailable:") / memory("MemTotal:"));
            case "memory_free" -> 1024 * (long) memory("MemAvailable:");
            case "memory_total" -> 1024 * (long) memory("MemTotal:");
            case "memory_used" -> 1024 * (long) (memory("MemTotal:") - memory("MemAvailable:"));
            case "disk_free" -> space(subject, now).free();
            case "disk_total" -> space(subject, now).total();
            case "disk_used" -> space(subject, now).used();
            case "disk_percent" -> {
                Disk.Space space = space(subject, now);
                yield tenths(100.0 * space.used() / (space.used() + space.free()));
            }
            case "load" -> load(0);
            case "load_5" -> load(1);
            case "load_15" -> load(2);
            case "uptime" -> (long) firstNumber("proc/uptime");
            case "rx_bytes_per_second" -> Math.round(rate(figure, traffic(subject, 1)));
            case "tx_bytes_per_second" -> Math.round(rate(figure, traffic(subject, 9)));
            case "ip" ->
                Addresses.find()
                        .of(String.valueOf(subject))
                        .orElseThrow(() -> new IOException("no interface of that name is up and has an address"));
            case "kernel" -> words("proc/sys/kernel/osrelease", "").get(0);
            default -> null;
        };
    }

    private static @Nullable Double tenths(double value) {
        return Double.isFinite(value) ? Math.round(value * 10) / 10.0 : null;
    }

    /** The rate since this figure was last read, or the first time, since the machine started. */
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

    private double load(int column) throws IOException {
        return Double.parseDouble(words("proc/loadavg", "").get(column));
    }

    /** The root file system is measured on this thread, since the whole machine stops if it hangs. */
    private Disk.Space space(@Nullable String path, long now) throws IOException {
        return path == null
                ? Disk.Space.of(root.toFile())
                : disks.computeIfAbsent(path, _ -> new Disk(() -> Disk.Space.of(new File(path)), DISK_PATIENCE))
                        .space(now);
    }

    /** One column's bytes: the named interface's, or else the sum over the real ones. */
    private Totals traffic(@Nullable String wanted, int column) throws IOException {
        Map<String, Double> bytes = new TreeMap<>();
        for (String line : Files.readAllLines(root.resolve("proc/net/dev"))) {
            String[] words = line.strip().split("[:\\s]+", -1);
            if (line.contains(":")) {
                bytes.put(words[0], Double.parseDouble(words[column]));
            }
        }
        if (wanted != null && !bytes.containsKey(wanted)) {
            throw new IOException("the interfaces here are " + String.join(", ", bytes.keySet()));
        }
        bytes.keySet()
                .removeIf(name -> wanted != null
                        ? !name.equals(wanted)
                        : name.equals("lo") || Addresses.VIRTUAL.matcher(name).matches());
        return new Totals(
                bytes.values().stream().mapToDouble(Double::doubleValue).sum(), firstNumber("proc/uptime"));
    }

    private double firstNumber(String file) throws IOException {
        return Double.parseDouble(words(file, "").get(0));
    }

    /** The words of the file's first line that has this start; none if there is no such line. */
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
