package lcdagent.device.sim;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import lcdagent.device.keys.KeyWiring;
import lcdagent.platform.Clock;

/** Works a simulated module's keys and knob, whose contacts bounce. For one thread at a time. */
public final class SimKeys {
    private static final int BOUNCES = 3;
    /** By bit of the plate's port A. */
    private static final Map<String, Integer> PLATE_BITS =
            Map.of("select", 0, "right", 1, "next", 2, "previous", 3, "back", 4);
    /** How long a press outlasts the debounce or the plate's poll. */
    private static final Duration PRESS = Duration.ofMillis(80);

    private static final Duration DETENT = Duration.ofSeconds(1).dividedBy(30);

    private final SimModule module;
    private final KeyWiring wiring;
    private final boolean plate;

    public SimKeys(SimModule module, KeyWiring wiring, boolean plate) {
        this.module = module;
        this.wiring = wiring;
        this.plate = plate;
    }

    /** Moves a key or a sensor, and returns at once. The agent hears the change after the debounce time. */
    public void key(String name, boolean down) {
        Optional<KeyWiring.Key> key = find(name);
        if (key.isPresent()) {
            bounce(module.lineContacts, key.get().line(), down);
        } else if (plate && PLATE_BITS.containsKey(name)) {
            // A poll meets at most one bounce, which reads as the old level or the new.
            module.plateContacts.set(PLATE_BITS.get(name), down);
        } else {
            throw new IllegalArgumentException("There is no key called " + name);
        }
    }

    /** A short press, followed by an equally long pause. */
    public void press(String name) {
        for (boolean down : new boolean[] {true, false}) {
            key(name, down);
            pause(PRESS.plus(find(name).map(KeyWiring.Key::debounce).orElse(Duration.ZERO)));
        }
    }

    /** Turns the knob at 30 detents a second; clockwise is positive. */
    public void turn(int detents) {
        KeyWiring.Knob knob = requireNonNull(wiring.knob(), "There is no knob");
        SimInputs contacts = module.lineContacts;
        for (int i = 0; i < Math.abs(detents) * knob.steps(); i++) {
            boolean alike = contacts.isClosed(knob.a()) == contacts.isClosed(knob.b());
            int line = alike == (detents > 0) ? knob.a() : knob.b();
            bounce(contacts, line, !contacts.isClosed(line));
            pause(DETENT.dividedBy(knob.steps()));
        }
    }

    private Optional<KeyWiring.Key> find(String name) {
        return wiring.contacts().stream().filter(key -> key.name().equals(name)).findFirst();
    }

    private static void bounce(SimInputs contacts, int line, boolean closed) {
        for (int i = 0; i < BOUNCES && contacts.isClosed(line) != closed; i++) {
            contacts.set(line, closed);
            contacts.set(line, !closed);
        }
        contacts.set(line, closed);
    }

    private static void pause(Duration time) {
        Clock.system().await(Clock.system().now() + time.toNanos());
    }
}
