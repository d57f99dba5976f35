package lcdagent.screen.template;

import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** What the parts of one run share: the caller's scope, the budget, and the first key that was needed in vain. */
final class Run {
    final Scope scope;
    final Budget budget = new Budget();
    private @Nullable String absentKey;

    Run(Scope scope) {
        this.scope = scope;
    }

    /** Notes that the template could not do without this value, and returns it. */
    Missing needed(Missing missing) {
        if (absentKey == null) {
            absentKey = missing.key();
        }
        return missing;
    }

    @Nullable
    String absentKey() {
        return absentKey;
    }

    ZonedDateTime now(ChronoUnit step) {
        return scope.now(step).truncatedTo(ChronoUnit.MICROS).atZone(scope.zone());
    }
}
