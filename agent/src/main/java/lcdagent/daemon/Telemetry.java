package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import lcdagent.device.hd44780.Counters;
import lcdagent.messaging.client.Metric;
import lcdagent.time.Now;
import org.HdrHistogram.IntCountsHistogram;

/**
 * Counts one display's figures for the telemetry topic. Only the display's thread may call. Times are in nanoseconds.
 */
public final class Telemetry {
    private static final long LONGEST_MICROS = 60_000_000;

    private final String id;
    private final Duration interval;
    private final long started;
    private final IntCountsHistogram latencyMicros = new IntCountsHistogram(LONGEST_MICROS, 2);
    /** When the next telemetry report is due. No report is due until the broker has been reached. */
    private long due = Now.NEVER;

    private long messages;
    private long rejected;
    private long coalesced;
    private long substituted;
    private long connections;
    private long reportedAt;
    private long busyWhenReported;
    private double p50;
    private double p99;

    public Telemetry(String id, Duration interval, long now) {
        this.interval = interval;
        this.id = id;
        started = now;
        reportedAt = now;
    }

    long due() {
        return due;
    }

    /** Makes the next telemetry report due at this time at the latest. */
    void reportBy(long time) {
        due = Math.min(due, time);
    }

    public void message(boolean accepted) {
        messages++;
        rejected += accepted ? 0 : 1;
    }

    /** Records the latency of the messages that arrived at these times and have just been drawn. */
    public void drawn(List<Long> arrivals, long now) {
        coalesced += Math.max(0, arrivals.size() - 1);
        arrivals.forEach(arrival -> latencyMicros.recordValue(Math.clamp((now - arrival) / 1000, 0, LONGEST_MICROS)));
    }

    public void substituted(int characters) {
        substituted += characters;
    }

    public void connected(long now) {
        due = now;
        connections++;
    }

    /** Returns the telemetry report as JSON, and starts the next reporting interval. */
    public JsonObject report(Counters panel, long valuesFailing, long now) {
        if (latencyMicros.getTotalCount() > 0) {
            p50 = latencyMicros.getValueAtPercentile(50) / 1e6;
            p99 = latencyMicros.getValueAtPercentile(99) / 1e6;
            latencyMicros.reset();
        }
        JsonObject json = new JsonObject();
        json.addProperty("id", id);
        for (Metric metric : Metric.values()) {
            json.addProperty(metric.key(), value(metric, panel, valuesFailing, now));
        }
        due = now + interval.toNanos();
        reportedAt = now;
        busyWhenReported = panel.busyNanos;
        return json;
    }

    private Number value(Metric metric, Counters panel, long valuesFailing, long now) {
        return switch (metric) {
            case UPTIME_SECONDS -> seconds(now - started);
            case MESSAGES_TOTAL -> messages;
            case MESSAGES_REJECTED_TOTAL -> rejected;
            case FRAMES_TOTAL -> panel.frames;
            case FRAMES_COALESCED_TOTAL -> coalesced;
            case CELLS_WRITTEN_TOTAL -> panel.cellsWritten;
            case CELLS_SKIPPED_TOTAL -> panel.cellsSkipped;
            case BUS_BYTES_TOTAL -> panel.frameBytes;
            case BUS_ERRORS_TOTAL -> panel.busErrors;
            case BUSY_SECONDS_TOTAL -> seconds(panel.busyNanos);
            case BUSY_RATIO ->
                Math.min(
                        1,
                        Math.round(1e6 * (panel.busyNanos - busyWhenReported) / Math.max(1, now - reportedAt)) / 1e6);
            case BUSY_POLLS_TOTAL -> panel.busyPolls;
            case BUSY_TIMEOUTS_TOTAL -> panel.busyTimeouts;
            case BUSY_WAIT_MAX_SECONDS -> seconds(panel.longestWaitNanos);
            case OSCILLATOR_HERTZ -> Math.round(panel.oscillatorKhz * 1000);
            case LATENCY_P50_SECONDS -> p50;
            case LATENCY_P99_SECONDS -> p99;
            case REPAIRS_TOTAL -> panel.repairs;
            case REPAIR_BYTES_TOTAL -> panel.repairBytes;
            case CORRUPTIONS_TOTAL -> panel.corruptions;
            case CHARACTERS_SUBSTITUTED_TOTAL -> substituted;
            case RECONNECTS_TOTAL -> Math.max(0, connections - 1);
            case MEMORY_RSS_BYTES -> residentBytes(Path.of("/proc/self"));
            case VALUES_FAILING -> valuesFailing;
        };
    }

    private static double seconds(long nanos) {
        return Math.round(nanos / 1e3) / 1e6;
    }

    /** Returns the resident memory, in bytes, of the process with this folder in /proc, or 0 if that cannot be read. */
    public static long residentBytes(Path process) {
        try {
            return Files.readAllLines(process.resolve("status"), ISO_8859_1).stream()
                    .filter(line -> line.startsWith("VmRSS:"))
                    .mapToLong(line -> 1024
                            * Long.parseLong(line.substring("VmRSS:".length(), line.length() - "kB".length())
                                    .strip()))
                    .sum();
        } catch (IOException e) {
            return 0;
        }
    }
}
