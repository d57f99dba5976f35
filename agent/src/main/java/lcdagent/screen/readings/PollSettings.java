package lcdagent.screen.readings;

import java.time.Duration;
import lcdagent.protocol.Message;
import org.jspecify.annotations.Nullable;

/**
 * How a value's source is polled.
 *
 * @param timeout the time allowed for the whole of one poll
 * @param ask the MQTT message that makes a device report on its topic; null for other sources
 */
public record PollSettings(
        Duration every, Duration timeout, @Nullable Message ask) {
    /** Returns the age at which a polled reading goes stale. The age allows for two polls in a row to fail. */
    public Duration staleAfter() {
        return every.multipliedBy(3).plus(timeout);
    }

    /** Merges the poll settings of two values with one source, taking the shorter interval and the longer time-out. */
    public PollSettings shared(PollSettings other) {
        return new PollSettings(
                every.compareTo(other.every) < 0 ? every : other.every,
                timeout.compareTo(other.timeout) > 0 ? timeout : other.timeout,
                ask);
    }

    /** Formats a duration in seconds for a message to the user, such as "0.5 s". */
    public static String seconds(Duration time) {
        return Double.toString(time.toMillis() / 1e3).replaceFirst("\\.0$", "") + " s";
    }
}
