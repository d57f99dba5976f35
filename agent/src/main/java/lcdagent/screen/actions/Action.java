package lcdagent.screen.actions;

import java.time.Duration;
import java.util.List;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Source;
import lcdagent.screen.values.Resolver;
import org.jspecify.annotations.Nullable;

/** What a button, the knob or a menu item does. Only the configuration makes one. */
public sealed interface Action {
    /** The name by which the templates of a setting's action know what was chosen. */
    String CHOSEN = "value";

    record Navigate(NavigationKey key) implements Action {}

    record ShowPage(String name) implements Action {}

    /** Closes the menu, and returns to the first page. */
    record Home() implements Action {}

    record ToggleBacklight() implements Action {}

    /** Nothing but the event that every gesture causes. */
    record Report() implements Action {}

    /** An action that leaves the display, and so may fail. */
    sealed interface Outward extends Action {
        /**
         * Fills in the templates.
         *
         * @param resolver has what was chosen as {@link #CHOSEN}
         * @param chosen null unless the action is a setting's
         */
        Request request(Resolver resolver, @Nullable Reading chosen) throws NotSent;
    }

    record Publish(String topic, PayloadTemplate payload, boolean retain) implements Outward {
        @Override
        public Request request(Resolver resolver, @Nullable Reading chosen) throws NotSent {
            return new Request.Publish(topic, payload.text(resolver), retain);
        }
    }

    /** The place is the action's key in the file. It is for the log, which must not quote a command. */
    record Run(Source.Program command, Duration timeout, String place) implements Outward {
        @Override
        public Request request(Resolver resolver, @Nullable Reading chosen) {
            return new Request.Run(command, timeout, place, chosen == null ? null : chosen.text());
        }

        /** Wherever the two stand, so that a reload that moves a menu item keeps its state. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Run that && command.equals(that.command) && timeout.equals(that.timeout);
        }

        @Override
        public int hashCode() {
            return command.hashCode();
        }
    }

    /** One of Home Assistant's actions. */
    record Call(String action, List<String> entities, JsonTemplate data) implements Outward {
        @Override
        public Request request(Resolver resolver, @Nullable Reading chosen) throws NotSent {
            return new Request.Call(action, entities, data.fill(resolver).getAsJsonObject());
        }
    }
}
