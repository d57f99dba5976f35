package lcdagent.template.data;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** Holds what the parts of one run share: the caller's scope, the budget, and what the run has lacked. */
public final class Run {
    public final Scope scope;
    public final Budget budget = new Budget();
    private boolean lacking;
    private @Nullable String absentKey;

    public Run(Scope scope) {
        this.scope = scope;
    }

    /** Notes that the template required this value, by printing it or through is_defined. */
    public Missing requires(Missing missing) {
        lacking = true;
        absentKey = absentKey == null ? missing.key() : absentKey;
        return missing;
    }

    /** Notes that the template computed with this value. A later default may still provide for it. */
    public Missing computesWith(Missing missing) {
        return scope.stopsAtAbsentKey() && missing.key() != null ? requires(missing) : missing;
    }

    /** Notes that the template decides something by this value, and returns the value's truth. */
    public boolean decidesBy(Object value) {
        lacking |= value instanceof Missing && !scope.stopsAtAbsentKey();
        return Data.truthy(value);
    }

    public boolean isLacking() {
        return lacking;
    }

    public @Nullable String absentKey() {
        return absentKey;
    }

    public ZonedDateTime now(ChronoUnit step) {
        return scope.now(step).truncatedTo(ChronoUnit.MICROS).atZone(scope.zone());
    }
}
