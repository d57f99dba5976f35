package lcdagent.template.data;

import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** Supplies a template's inputs. Each method is called only when the template gets to a place that needs it. */
public interface Scope {
    /** Returns what one of the caller's names stands for, as one of the types in {@link Data} or as a {@link Spelled}. */
    Object value(String name);

    /**
     * Returns the present time.
     *
     * @param step {@code MINUTES} if the template reads nothing finer, as in {@code now().hour}; else {@code SECONDS}
     */
    Instant now(ChronoUnit step);

    ZoneId zone();

    /** Returns the language for the names of days and months. */
    default Locale locale() {
        return Locale.ENGLISH;
    }

    /**
     * Returns whether an absent key follows Home Assistant's rule for a message. By that rule a template may test for the
     * key, but computing with it leaves the run lacking, even if a default follows. Without the rule, an absent key
     * counts as a missing reading.
     */
    default boolean stopsAtAbsentKey() {
        return false;
    }

    /** Returns the text for a <code>{name}</code>, or {@link Data#MISSING}. */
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
