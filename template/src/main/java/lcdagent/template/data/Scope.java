package lcdagent.template.data;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** The world as a template sees it. Each method is called only when the template gets to a place that needs it. */
public interface Scope {
    /** What one of the caller's names stands for: one of the types in {@link Data}, or a {@link Spelled}. */
    Object value(String name);

    /**
     * The present time.
     *
     * @param step {@code MINUTES} if the template reads nothing finer, as in {@code now().hour}; else {@code SECONDS}
     */
    Instant now(ChronoUnit step);

    ZoneId zone();

    /** The language of the names of days and months. */
    default Locale locale() {
        return Locale.ENGLISH;
    }

    /**
     * Whether an absent key follows Home Assistant's rule for a message: testing it is fine, and computing with it
     * leaves the run lacking whatever default follows. Otherwise it counts as any missing reading does.
     */
    default boolean stopsAtAbsentKey() {
        return false;
    }

    /** The text for a <code>{name}</code>, or {@link Data#MISSING}. */
    default Object placeholder(String name) {
        return Data.MISSING;
    }

    /**
     * Answers {@code age('name')}, {@code previous('name')} or one of the caller's own functions.
     *
     * @param subject the first argument
     * @param others the further arguments in the order of the signature, with {@link Data#NONE} for one left out
     */
    default Object lookUp(String function, String subject, List<Object> others) {
        return Data.MISSING;
    }
}
