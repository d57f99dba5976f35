package lcdagent.device.keys;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputConfigBuilder;
import com.pi4j.io.gpio.digital.PullResistance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import lcdagent.device.bus.BusException;

/** The keys, sensors and knob on GPIO lines, in a Pi4J context of their own. A key that starts closed counts as up. */
public final class GpioKeys implements AutoCloseable {
    /** With one step to a detent, a bounce would count as a click forth and a click back. */
    private static final Duration SINGLE_STEP_DEBOUNCE = Duration.ofMillis(3);

    private final Context context;
    private final KeyWiring wiring;
    private final Contacts contacts;

    /** Throws {@link BusException}. A later failure goes to {@code onFailure}, on another thread. */
    public GpioKeys(InputProvider provider, int chip, KeyWiring wiring, Contacts contacts, Consumer<String> onFailure) {
        this.wiring = wiring;
        this.contacts = contacts;
        context = Pi4J.newContextBuilder().add(provider).build();
        try {
            InputProvider.Group group = provider.createGroup(configs(provider, chip));
            listen(group);
            group.start(onFailure);
        } catch (RuntimeException e) {
            context.shutdown();
            throw e;
        }
    }

    /** The keys, the sensors, and then A and B. */
    private List<DigitalInputConfig> configs(InputProvider provider, int chip) {
        List<DigitalInputConfig> configs = new ArrayList<>();
        wiring.contacts()
                .forEach(key -> configs.add(config(provider, chip, key.line(), key.activeHigh(), key.debounce())));
        if (wiring.knob() instanceof KeyWiring.Knob(int a, int b, int steps)) {
            // The kernel's debounce loses whatever is shorter than its period, as the steps of a quick turn are.
            Duration debounce = steps == 1 ? SINGLE_STEP_DEBOUNCE : Duration.ZERO;
            configs.add(config(provider, chip, a, false, debounce));
            configs.add(config(provider, chip, b, false, debounce));
        }
        return configs;
    }

    private static DigitalInputConfig config(
            InputProvider provider, int chip, int line, boolean activeHigh, Duration debounce) {
        DigitalInputConfigBuilder builder = DigitalInput.newConfigBuilder(provider.context());
        builder.bcm(line)
                .pull(activeHigh ? PullResistance.PULL_DOWN : PullResistance.PULL_UP)
                .debounce(debounce.toNanos() / 1000)
                .provider(provider.id())
                .bus(chip);
        return builder.build();
    }

    private void listen(InputProvider.Group group) {
        int index = 0;
        for (KeyWiring.Key key : wiring.keys()) {
            group.inputs()
                    .get(index++)
                    .addListener(
                            event -> contacts.set(key.name(), key, event.state().isHigh() == key.activeHigh()));
        }
        for (KeyWiring.Key sensor : wiring.sensors()) {
            DigitalInput input = group.inputs().get(index++);
            contacts.sensed(sensor, input.isHigh() == sensor.activeHigh());
            input.addListener(event -> contacts.sensed(sensor, event.state().isHigh() == sensor.activeHigh()));
        }
        KeyWiring.Knob knob = wiring.knob();
        if (knob != null) {
            DigitalInput a = group.inputs().get(index);
            DigitalInput b = group.inputs().get(index + 1);
            Quadrature decoder = new Quadrature(knob.steps(), a.isLow(), b.isLow());
            a.addListener(event -> contacts.turn(decoder.a(event.state().isLow())));
            b.addListener(event -> contacts.turn(decoder.b(event.state().isLow())));
        }
    }

    /** Keys that are down are cancelled. */
    @Override
    public void close() {
        context.shutdown();
        wiring.keys().forEach(key -> contacts.lose(key.name(), key));
    }
}
