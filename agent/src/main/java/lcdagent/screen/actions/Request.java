package lcdagent.screen.actions;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/** An outward action with its templates filled in. */
public sealed interface Request {
    record Publish(String topic, String payload, boolean retain) implements Request {}

    /** The value is what was chosen, for the command's variable. It is null if there was no choice. */
    record Run(
            Source.Program command,
            Duration timeout,
            String place,
            @Nullable String value) implements Request {}

    /**
     * One of Home Assistant's actions, which its API calls a service.
     *
     * @param action such as {@code light.toggle}
     * @param entities its target; may be empty
     */
    record Call(String action, List<String> entities, JsonObject data) implements Request {}
}
