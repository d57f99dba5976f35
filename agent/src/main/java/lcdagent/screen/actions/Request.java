package lcdagent.screen.actions;

import java.time.Duration;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/** An outward action with its templates filled in. */
public sealed interface Request {
    record Publish(String topic, String payload, boolean retain) implements Request {}

    /** @param value what was chosen, for the command's variable; null if there was no choice */
    record Run(
            Source.Command command,
            Duration timeout,
            String place,
            @Nullable String value) implements Request {}
}
