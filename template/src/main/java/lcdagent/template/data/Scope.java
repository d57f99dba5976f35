package lcdagent.template.data;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** The world as a template sees it. Each method is called only when the template gets to a place that needs it. */
public interface Scope {
    /** What one of the caller's names stands for, as one of the types in {@link Data}, or {@link Data#MISSING}. */
    public Object value(String name);

    /**
     * The present time.
     *
     * @param step {@code MINUTES} if the template reads nothing finer, as in {@code now().hour}; else {@code SECONDS}
     */
    Instant now(ChronoUnit step);

    public ZoneId zone();

    /** The language of the names of days and months. */
    public default Locale locale() {
        return Locale.ENGLISH;
    }

    /**
     * Whether an absent key follows Home Assistant's rule for a message: testing it is fine, and computing with it
     * leaves the run lacking whatever default follows. Otherwise it counts as any missing reading does.
     */
    default boolean stopsAtAbsentKey() {
        return false;
    }

    /** The seconds since the name's reading came, or {@link Data#MISSING}. */
    default Object age(String name) {
        return Data.MISSING;
    }

    /** The name's reading before this one, or {@link Data#MISSING}. */
    default Object previous(String name) {
        return Data.MISSING;
    }
}
