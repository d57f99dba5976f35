package lcdagent.fleet;

/**
 * Whether a display's telemetry keeps coming.
 *
 * @param last the {@link System#nanoTime} of its last telemetry, or of the first that was heard of it
 * @param interval in seconds, as its status gives it
 */
public record Heartbeat(long last, double interval) {
    /** For an agent whose status does not say. */
    private static final double ASSUMED_INTERVAL = 300;

    private static final double GRACE = 60;

    static Heartbeat first(long now) {
        return new Heartbeat(now, ASSUMED_INTERVAL);
    }

    Heartbeat hearing(String kind, String text, long now) {
        return switch (kind) {
            case "telemetry" -> new Heartbeat(now, interval);
            case "status" ->
                new Heartbeat(
                        last, text.isEmpty() ? interval : Reports.interval(text).orElse(interval));
            default -> this;
        };
    }

    /** One report may be lost, since telemetry goes at QoS 0. */
    public boolean isOverdue(long now) {
        return (now - last) / 1e9 > 2 * interval + GRACE;
    }
}
