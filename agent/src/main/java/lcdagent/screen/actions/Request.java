package lcdagent.screen.actions;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.List;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/** A publish, a command or a call to Home Assistant that is ready to be sent, with its templates filled in. */
public sealed interface Request {
    record Publish(String topic, String payload, boolean retain) implements Request {}

    /**
     * A request to run a command.
     *
     * @param value the user's choice in a menu setting, which the command gets as {@code VALUE}; null if there is none
     */
    record Run(
            Source.Program command,
            Duration timeout,
            String place,
            @Nullable String value) implements Request {}

    /**
     * A request to call one of Home Assistant's actions, which its API calls services.
     *
     * @param action the action's name, such as {@code light.toggle}
     * @param entities the entities to act on; may be empty
     */
    record Call(String action, List<String> entities, JsonObject data) implements Request {}
}
