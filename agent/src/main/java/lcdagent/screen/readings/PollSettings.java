package lcdagent.screen.readings;

import java.time.Duration;
import lcdagent.protocol.Message;
import org.jspecify.annotations.Nullable;

/**
 * How a value's source is made to give payloads.
 *
 * @param timeout for the whole of one poll
 * @param ask for a topic, the publish that makes its device report
 */
public record PollSettings(
        Duration every, Duration timeout, @Nullable Message ask) {
    /** Two polls may fail before a reading goes stale. */
    public Duration staleAfter() {
        return every.multipliedBy(3).plus(timeout);
    }

    /** One poll that serves both values. */
    public PollSettings shared(PollSettings other) {
        return new PollSettings(
                every.compareTo(other.every) < 0 ? every : other.every,
                timeout.compareTo(other.timeout) > 0 ? timeout : other.timeout,
                ask);
    }

    /** Such as "0.5 s". */
    public static String seconds(Duration time) {
        return Double.toString(time.toMillis() / 1e3).replaceFirst("\\.0$", "") + " s";
    }
}
