package lcdagent.screen.actions;

import java.time.Duration;
import java.util.List;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Source;
import lcdagent.screen.values.Resolver;
import org.jspecify.annotations.Nullable;

/** What a button, the knob or a menu item does. Actions come only from the configuration, never from a message. */
public sealed interface Action {
    /**
     * The name of the variable in which the templates of a menu setting's action find the value that the user chose.
     */
    String CHOSEN = "value";

    record Navigate(NavigationKey key) implements Action {}

    record ShowPage(String name) implements Action {}

    /** The action that closes the menu and returns to the first page. */
    record Home() implements Action {}

    record ToggleBacklight() implements Action {}

    /** The action that does nothing itself. Its gesture is still published as an event, as every gesture is. */
    record Report() implements Action {}

    /** An action that publishes, runs a command or calls Home Assistant, and so may fail. */
    sealed interface Outward extends Action {
        /**
         * Fills in the action's templates, and returns the request to send.
         *
         * @param resolver gives the readings, and the user's choice under the name {@link #CHOSEN}
         * @param chosen the value that the user chose in a menu setting; null for any other action
         */
        Request request(Resolver resolver, @Nullable Reading chosen) throws NotSent;
    }

    record Publish(String topic, PayloadTemplate payload, boolean retain) implements Outward {
        @Override
        public Request request(Resolver resolver, @Nullable Reading chosen) throws NotSent {
            return new Request.Publish(topic, payload.text(resolver), retain);
        }
    }

    /**
     * The action that runs a command.
     *
     * @param place the action's key in the configuration. The log names this key, since the command may hold a secret.
     */
    record Run(Source.Program command, Duration timeout, String place) implements Outward {
        @Override
        public Request request(Resolver resolver, @Nullable Reading chosen) {
            return new Request.Run(command, timeout, place, chosen == null ? null : chosen.text());
        }

        /** Compares two run actions without their places in the file, so that a moved menu item keeps its state. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Run that && command.equals(that.command) && timeout.equals(that.timeout);
        }

        @Override
        public int hashCode() {
            return command.hashCode();
        }
    }

    /** The action that calls one of Home Assistant's actions, such as {@code light.toggle}. */
    record Call(String action, List<String> entities, JsonTemplate data) implements Outward {
        @Override
        public Request request(Resolver resolver, @Nullable Reading chosen) throws NotSent {
            return new Request.Call(action, entities, data.fill(resolver).getAsJsonObject());
        }
    }
}
