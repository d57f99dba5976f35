package lcdagent.screen.pages;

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
            "disk_percent",
            "disk_free",
            "load",
            "uptime",
            "rx_bytes_per_second",
            "tx_bytes_per_second",
            "kernel");

    String name();

    /** Its address on the network, or {@link lcdagent.protocol.Readings#MISSING}. */
    String address();

    /** One of {@link #FIGURES}: a Long, a Double or a String. Null if this machine does not tell it. */
    @Nullable
    Object figure(String name);
}
