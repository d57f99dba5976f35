package lcdagent.fleet;

import java.util.Map;
import lcdagent.daemon.telemetry.Metric;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import org.jspecify.annotations.Nullable;

/**
 * One display as last heard.
 *
 * @param online null until its availability is known
 * @param revision rises with each change anywhere in the fleet
 */
public record Member(
        String id,
        @Nullable Boolean online,
        @Nullable Status status,
        @Nullable Screen screen,
        Map<Metric, Double> telemetry,
        long revision) {
    public boolean isOnline() {
        return Boolean.TRUE.equals(online);
    }

    /** Whether the broker no longer retains anything for it. */
    boolean isGone() {
        return online == null && status == null && screen == null;
    }
}
