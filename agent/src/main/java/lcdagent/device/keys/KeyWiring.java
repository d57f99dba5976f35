package lcdagent.device.keys;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.device.bus.Keypad;
import org.jspecify.annotations.Nullable;

/**
 * The keys, the sensors and the knob on GPIO lines.
 *
 * @param sensors lines that are wired as keys are, but whose level is a reading and causes no gesture
 * @param plateNames what a keypad plate's keys are called, by bit, if there is a plate
 * @param chip the label or number of the lines' chip; null is the Raspberry Pi's header
 */
public record KeyWiring(
        List<Key> keys,
        List<Key> sensors,
        @Nullable Knob knob,
        List<String> plateNames,
        @Nullable String chip) {

    /** A contact from its line to ground, or if it is active high, to 3.3 V. */
    public record Key(String name, int line, boolean activeHigh, Duration debounce) {
        public static final Duration USUAL_DEBOUNCE = Duration.ofMillis(10);
    }

    /**
     * A rotary encoder whose common pin is grounded. Clockwise, A closes first.
     *
     * @param steps changes of A or B from one detent to the next: 1, 2 or 4
     */
    public record Knob(int a, int b, int steps) {}

    public KeyWiring {
        keys = List.copyOf(keys);
        sensors = List.copyOf(sensors);
    }

    public KeyWiring(List<Key> keys, @Nullable Knob knob) {
        this(keys, List.of(), knob, Keypad.NAMES, null);
    }

    public boolean isEmpty() {
        return keys.isEmpty() && sensors.isEmpty() && knob == null;
    }

    /** Returns the keys, and then the sensors. */
    public List<Key> contacts() {
        return Stream.concat(keys.stream(), sensors.stream()).toList();
    }
}
