package lcdagent.messaging.client;

import java.util.Locale;

/** The telemetry keys. Each is named as Prometheus would have it, and none may be removed or renamed. */
public enum Metric {
    UPTIME_SECONDS("Time since the agent started."),
    MESSAGES_TOTAL("Messages received on set topics, not counting replays."),
    MESSAGES_REJECTED_TOTAL("Messages refused."),
    FRAMES_TOTAL("Changes drawn."),
    FRAMES_COALESCED_TOTAL("Messages that were drawn together with a later one."),
    CELLS_WRITTEN_TOTAL("Cells written for frames."),
    CELLS_SKIPPED_TOTAL("Cells that frames left alone because they were already right."),
    BUS_BYTES_TOTAL("Instructions and data sent for frames."),
    BUS_ERRORS_TOTAL("Failed attempts to reach the panel."),
    BUSY_SECONDS_TOTAL("Time spent on the bus, transferring or waiting for the controller."),
    BUSY_RATIO("The share of the last interval spent on the bus."),
    BUSY_POLLS_TOTAL("Reads of the busy flag."),
    BUSY_TIMEOUTS_TOTAL("Times that the busy flag did not drop."),
    BUSY_WAIT_MAX_SECONDS("The longest wait for one instruction since the start."),
    OSCILLATOR_HERTZ("The controller's measured clock, or 0 if unmeasured."),
    LATENCY_P50_SECONDS("Median time from receipt to glass, in the last interval that had messages."),
    LATENCY_P99_SECONDS("99th percentile of the same."),
    REPAIRS_TOTAL("Repairs made, the periodic ones included."),
    REPAIR_BYTES_TOTAL("Instructions and data sent or read for start-up and repair."),
    CORRUPTIONS_TOTAL("Wrong bytes and wrong address counters found by reading back."),
    CHARACTERS_SUBSTITUTED_TOTAL("Characters drawn as a transliteration, a stand-in or a question mark."),
    RECONNECTS_TOTAL("Connections to the broker after the first."),
    MEMORY_RSS_BYTES("Resident memory of the whole process."),
    VALUES_FAILING("Values that are stale, or whose status tells of trouble.");

    private final String help;

    Metric(String help) {
        this.help = help;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String help() {
        return help;
    }

    public boolean isCounter() {
        return name().endsWith("_TOTAL");
    }
}
