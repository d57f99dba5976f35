package lcdagent.host;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The machine that the agent runs on. */
public interface Host {
    /** The names of the machine's figures that a template may read from {@code system}. */
    Set<String> FIGURES = Set.of(
            "cpu_percent",
            "temperature",
            "memory_percent",
            "memory_free",
            "memory_total",
            "memory_used",
            "disk_percent",
            "disk_free",
            "disk_total",
            "disk_used",
            "load",
            "load_5",
            "load_15",
            "uptime",
            "rx_bytes_per_second",
            "tx_bytes_per_second",
            "kernel");

    /**
     * The names that a template may read from {@code disk('/mnt/data')}. The host is asked for each name with the
     * prefix {@code disk_}.
     */
    Set<String> DISK_FIGURES = Set.of("percent", "free", "used", "total");

    /** The names of the network figures that a template may read from {@code interface('wlan0')}. */
    Set<String> INTERFACE_FIGURES = Set.of("ip", "rx_bytes_per_second", "tx_bytes_per_second");

    String name();

    /** Returns the machine's IP address, or {@link lcdagent.protocol.Readings#MISSING} if it has none. */
    String address();

    /**
     * Returns a figure of the machine as a Long, a Double or a String, or null if the figure is not available. To ask
     * about one disk or interface, add a space and its path or name, as in {@code disk_free /mnt/data}.
     */
    @Nullable
    Object figure(String name);
}
