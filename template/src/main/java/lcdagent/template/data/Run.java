package lcdagent.template.data;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** What the parts of one run share: the caller's scope, the budget, and the first key that was needed in vain. */
public final class Run {
    public final Scope scope;
    public final Budget budget = new Budget();
    private @Nullable String absentKey;

    public Run(Scope scope) {
        this.scope = scope;
    }

    /** Notes that the template could not do without this value, and returns it. */
    public Missing needed(Missing missing) {
        if (absentKey == null) {
            absentKey = missing.key();
        }
        return missing;
    }

    @Nullable
    public String absentKey() {
        return absentKey;
    }

    public ZonedDateTime now(ChronoUnit step) {
        return scope.now(step).truncatedTo(ChronoUnit.MICROS).atZone(scope.zone());
    }
}
