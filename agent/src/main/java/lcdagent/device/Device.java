package lcdagent.device;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Keypad;
import lcdagent.device.bus.ModuleLight;
import lcdagent.device.hd44780.Counters;
import lcdagent.device.hd44780.Health;
import lcdagent.device.hd44780.Panel;
import lcdagent.device.hd44780.Timing;
import lcdagent.device.keys.Contacts;
import lcdagent.device.keys.GpioKeys;
import lcdagent.device.keys.KeyListener;
import lcdagent.device.keys.KeyWiring;
import lcdagent.device.keys.KeypadPoller;
import lcdagent.glass.Image;
import lcdagent.glass.Light;
import lcdagent.platform.Clock;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * One display's hardware, running: the panel, the backlight and the keys. One thread owns a device. Only the panel can
 * be in a fault; failed keys, dimmers and light chips are a {@link #problems problem}, and are tried again.
 */
public final class Device implements AutoCloseable {
    private static final long RETRY = TimeUnit.SECONDS.toNanos(2);

    private final KeyWiring keyWiring;
    private final Opener opener;
    private final KeyListener listener;
    private final Contacts contacts;
    private final Runnable wake;
    private final Clock clock;
    private final Panel panel;
    private final Part keysPart;
    private final Part dimmerPart = new Part("");
    private final Part lightChipPart = new Part("");
    // Set by the keys' threads.
    private final AtomicReference<@Nullable String> keysFailure = new AtomicReference<>();
    private final AtomicBoolean powerLost = new AtomicBoolean();

    private @Nullable GpioKeys keys;
    private @Nullable Keypad keypad;
    private @Nullable KeypadPoller poller;
    private int percent = -1;
    private @Nullable ModuleLight lightChip;
    private Light light = Light.OFF;
    /** What the light chip was last sent; null if it must be sent again. */
    private @Nullable Sent sent;

    /** A light, and how many repairs the panel had had by then. */
    private record Sent(Light light, long repairs) {}

    /** {@code wake} is run, on any thread, when {@link #maintain} is wanted before it is {@link #due}. */
    public Device(Hardware hardware, Opener opener, KeyListener listener, Runnable wake, Clock clock) {
        this.opener = opener;
        this.wake = wake;
        this.clock = clock;
        keyWiring = hardware.keys();
        this.listener = listener;
        contacts = new Contacts(listener);
        keysPart =
                new Part(keyWiring.sensors().isEmpty() ? "The keys do not work: " : "The input lines cannot be read: ");
        panel = new Panel(hardware.panel(), hardware.place(), this::openBus, clock);
        keysPart.due = keyWiring.isEmpty() ? Now.NEVER : 0;
    }

    private Bus openBus() {
        closePoller();
        keypad = null;
        Bus bus = opener.bus().get();
        keypad = bus.keypad().orElse(null);
        lightChip = bus.light().orElse(null);
        return bus;
    }

    /** Claims the panel's lines, or throws {@link BusException}. A failure while drawing is a fault instead. */
    public void claim() {
        panel.claim();
    }

    /** The image's own backlight flag is ignored in favour of {@code light}. */
    public void show(Image image, Light light) {
        panel.show(image.withBacklight(light.lit()), light.rgb());
        int wanted = light.lit() ? light.percent() : 0;
        if (wanted != percent && opener.dimmer() != null) {
            percent = wanted;
            dim();
        }
        this.light = light;
        updateLightChip();
    }

    /**
     * The chip shares the module's power, so it is set again after each repair of the panel. While the module is away the
     * chip is not looked for, since only some other device could answer.
     */
    private void updateLightChip() {
        ModuleLight chip = lightChip;
        if (chip == null || panel.health() instanceof Health.Fault) {
            sent = null;
            lightChipPart.clear();
            return;
        }
        Sent wanted = new Sent(light, panel.counters().repairs);
        if (!wanted.equals(sent) || clock.now() >= lightChipPart.due) {
            sent = wanted;
            lightChipPart.attempt(() -> chip.set(light));
        }
    }

    private void dim() {
        dimmerPart.attempt(() -> requireNonNull(opener.dimmer()).set(percent));
    }

    /** Restores all that the panel should hold, now. */
    public void repair() {
        panel.repair();
    }

    /** Does whatever is due: a repair, opening the keys, or retrying a failed part. Call after each {@link #show}. */
    public void maintain() {
        if (powerLost.getAndSet(false)) {
            panel.restart();
        }
        panel.repairIfDue();
        updateLightChip();
        if (keypad != null && poller == null) {
            poller = new KeypadPoller(keypad, keyWiring.plateNames(), contacts, () -> {
                powerLost.set(true);
                wake.run();
            });
        }
        String failure = keysFailure.getAndSet(null);
        if (failure != null) {
            closeKeys();
            keysPart.fail(failure);
            reportFailedSensors();
        }
        if (clock.now() >= keysPart.due) {
            keysPart.attempt(this::openKeys);
            reportFailedSensors();
        }
        if (clock.now() >= dimmerPart.due) {
            dim();
        }
    }

    private void openKeys() {
        int chip = opener.keyChip().getAsInt();
        keys = new GpioKeys(opener.inputs().get(), chip, keyWiring, contacts, cause -> {
            keysFailure.set(cause);
            wake.run();
        });
    }

    private void reportFailedSensors() {
        if (keys == null) {
            keyWiring.sensors().forEach(sensor -> listener.sensorFailed(sensor, keysPart.problem));
        }
    }

    private void closeKeys() {
        if (keys != null) {
            keys.close();
            keys = null;
        }
    }

    /** When {@link #maintain} should next be called. */
    public long due() {
        return Math.min(Math.min(panel.repairDue(), keysPart.due), Math.min(dimmerPart.due, lightChipPart.due));
    }

    /** A sentence each for the keys, the dimmer and the light chip, if they do not work. */
    public List<String> problems() {
        return Stream.of(keysPart.problem, dimmerPart.problem, lightChipPart.problem)
                .filter(problem -> !problem.isEmpty())
                .toList();
    }

    public Health health() {
        return panel.health();
    }

    public Timing timing() {
        return panel.timing();
    }

    public Counters counters() {
        return panel.counters();
    }

    /** Ends the keys' threads and releases every line. The glass and the backlight stay as they are. */
    @Override
    public void close() {
        closeKeys();
        closePoller();
        panel.close();
    }

    private void closePoller() {
        if (poller != null) {
            poller.close();
            poller = null;
        }
    }

    /** The keys, the dimmer or the light chip: the present problem, and the time of the next retry. */
    private final class Part {
        private final String heading;
        String problem = "";
        long due = Now.NEVER;

        Part(String heading) {
            this.heading = heading;
        }

        void attempt(Runnable action) {
            try {
                action.run();
                clear();
            } catch (BusException e) {
                fail(String.valueOf(e.getMessage()));
            }
        }

        void clear() {
            problem = "";
            due = Now.NEVER;
        }

        void fail(String cause) {
            problem = heading + cause;
            due = clock.now() + RETRY;
        }
    }
}
