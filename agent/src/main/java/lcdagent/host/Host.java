package lcdagent.host;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The machine that the agent runs on. */
public interface Host {
    /** What a template may read from {@code system}. */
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

    /** What a template may read from {@code disk('/mnt/data')}. Each is a figure with {@code disk_} before it. */
    Set<String> DISK_FIGURES = Set.of("percent", "free", "used", "total");

    /** What a template may read from {@code interface('wlan0')}. */
    Set<String> INTERFACE_FIGURES = Set.of("ip", "rx_bytes_per_second", "tx_bytes_per_second");

    String name();

    /** Its address on the network, or {@link lcdagent.protocol.Readings#MISSING}. */
    String address();

    /**
     * A Long, a Double or a String; null if this machine does not tell it. The name of a disk's or an interface's figure
     * is followed by a space and its subject, as in {@code disk_free /mnt/data}.
     */
    @Nullable
    Object figure(String name);
}
