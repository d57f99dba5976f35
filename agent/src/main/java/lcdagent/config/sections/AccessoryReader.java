package lcdagent.config.sections;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.device.bus.Keypad;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.keys.KeyWiring;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** Reads how one display's buttons, knob, sensors and dimmer are wired. {@link ControlsReader} reads what they do. */
public record AccessoryReader(Section display, String id, Claims claims) {
    private static final int MOST_KEYS = 32;
    private static final int MOST_SENSORS = 16;
    /**
     * The limit on different debounce times for one display. Linux allows ten attributes in a GPIO line request; the
     * pull resistors take one, and the knob may take another.
     */
    private static final int MOST_DEBOUNCE_TIMES = 8;
    /**
     * The GPIO lines that can carry each PWM channel, indexed by channel. Only a Pi 5 has channels 2 and 3, and on a Pi
     * 5 each channel can use only the first line listed.
     */
    private static final List<List<Integer>> PWM_LINES =
            List.of(List.of(12, 18), List.of(13, 19), List.of(18), List.of(19));

    static final Type<Duration> DEBOUNCE_TIME = Types.time(0).then(AccessoryReader::debounce);

    static final KeyTable BUTTON = new KeyTable("A button's wiring");
    static final ConfigKey<Integer> LINE = BUTTON.restarts(
                    "line", Types.PIN, "Where it is wired. Only the keypad plate's own keys need none.")
            .mistakenAs("pin|gpio");
    private static final ConfigKey<Boolean> ACTIVE_HIGH = BUTTON.restarts(
                    "active_high", Types.FLAG, "`true` if a press takes the line high, and not to ground.")
            .orElse(false);
    private static final ConfigKey<Duration> DEBOUNCE = BUTTON.restarts(
                    "debounce", DEBOUNCE_TIME, "How long its contact must be steady, up to `500ms`.")
            .orElse(KeyWiring.Key.USUAL_DEBOUNCE.toMillis() + "ms");

    static final KeyTable KNOB = new KeyTable("The knob's wiring");
    private static final ConfigKey<Integer> A = KNOB.restarts(
                    "a", Types.PIN, "The knob's first contact, often marked CLK.")
            .required("20");
    private static final ConfigKey<Integer> B = KNOB.restarts(
                    "b", Types.PIN, "Its second, often marked DT. Swap the two to reverse it.")
            .required("21");
    private static final ConfigKey<Integer> STEPS = KNOB.restarts(
                    "steps", Types.choice(List.of(1, 2, 4)), "The changes of its contacts from one click to the next.")
            .orElse(4);

    private static final KeyTable PWM_KEYS = new KeyTable("PWM");
    private static final ConfigKey<Integer> CHANNEL = PWM_KEYS.restarts(
                    "channel",
                    Type.of(new Shape.Range("a channel", 0, 1023), Types.PIN::read),
                    "On a Pi, 0 is on GPIO 12 or 18, and 1 is on GPIO 13 or 19.")
            .required("0");
    private static final ConfigKey<Integer> PWM_LINE = PWM_KEYS.restarts(
                    "line", Types.PIN, "Which of the channel's lines is wired. The default is the first that is free.")
            .mistakenAs("pin|gpio");
    private static final ConfigKey<Integer> PWM_CHIP = PWM_KEYS.restarts(
            "chip",
            Types.whole(0, 1023),
            "The number in `/sys/class/pwm/pwmchip0`, for a PWM that is not the Pi's own.");
    private static final ConfigKey<Integer> HZ = PWM_KEYS.restarts("hz", Types.whole(50, 1_000_000), "The frequency.")
            .orElse(1000);
    private static final ConfigKey<Boolean> ACTIVE_LOW = PWM_KEYS.restarts(
                    "active_low", Types.FLAG, "`true` if a low lights the backlight.")
            .orElse(false);

    static final KeyTable DIMMER = new KeyTable("The dimmer");
    private static final ConfigKey<Section> PWM = DIMMER.restarts(
            "pwm",
            PWM_KEYS.section("give the channel, as in pwm: {channel: 0}, which is on GPIO 12"),
            "[Dims](wiring.md#dimming) it with a hardware PWM.");
    private static final ConfigKey<String> LED = DIMMER.restarts(
            "led",
            Types.scalar("a name", AccessoryReader::led),
            "Dims it through this entry of `/sys/class/leds`, in place of `pwm`.");

    static boolean dims(Section backlight) {
        return backlight.has(PWM) || backlight.has(LED);
    }

    public KeyWiring keys() {
        List<KeyWiring.Key> keys = new ArrayList<>();
        display.check(() -> display.get(ControlsReader.BUTTONS)
                .forEach((name, button) -> button.check(() -> key(name, button).ifPresent(keys::add))));
        Entry place = display.place(ControlsReader.BUTTONS);
        if (keys.size() > MOST_KEYS) {
            place.report("there are " + keys.size() + " buttons; keep at most " + MOST_KEYS);
        }
        List<KeyWiring.Key> sensors = new ArrayList<>();
        display.check(() -> sensors.addAll(sensors()));
        if (Stream.concat(keys.stream(), sensors.stream())
                        .map(KeyWiring.Key::debounce)
                        .distinct()
                        .count()
                > MOST_DEBOUNCE_TIMES) {
            place.report("the kernel takes only " + MOST_DEBOUNCE_TIMES + " different debounce times; make some alike");
        }
        KeyWiring wiring = new KeyWiring(
                keys,
                sensors,
                display.find(ControlsReader.ENCODER).map(this::knob).orElse(null),
                plateNames(display),
                WiringReader.chip(display));
        // The keypad plate's keys have no wiring in the file, so a reload compares their names to notice a change.
        display.context().compareOnReload(display.place().pathTo("plate keys"), plateNames(display));
        return wiring;
    }

    /** Claims the line of each value whose source is a line, and returns those lines under the values' names. */
    private List<KeyWiring.Key> sensors() {
        List<KeyWiring.Key> sensors = new ArrayList<>();
        Entry values = display.place(ContentReader.VALUES);
        for (Value value : display.get(ContentReader.VALUES).values()) {
            if (value.source() instanceof Source.Line(int line, boolean activeHigh, Duration debounce)) {
                Entry keys = requireNonNull(values.mapping().get(value.name()));
                Entry place = requireNonNull(keys.mapping().get(SourceReader.LINE.name));
                display.check(() ->
                        claims.takeLine(place, WiringReader.chip(display), "the value " + value.name() + " of " + id));
                sensors.add(new KeyWiring.Key(value.name(), line, activeHigh, debounce));
            }
        }
        if (sensors.size() > MOST_SENSORS) {
            values.report("there are " + sensors.size() + " values with a line; keep at most " + MOST_SENSORS);
        }
        return sensors;
    }

    /**
     * Returns the names of the keypad plate's keys. The plate's right key acts as a second select key, unless
     * {@code buttons} lists {@code right} with no GPIO line of its own.
     */
    static List<String> plateNames(Section display) {
        Section right = display.get(ControlsReader.BUTTONS).get(Keypad.RIGHT);
        return right == null || right.has(LINE) ? Keypad.NAMES : Keypad.NAMES_WITH_RIGHT;
    }

    /**
     * Checks one button's name and returns its GPIO wiring. Returns empty for a key on the keypad plate, which needs no
     * GPIO line.
     */
    private Optional<KeyWiring.Key> key(String name, Section button) {
        if (!name.matches("[A-Za-z0-9_-]{1,64}")) {
            throw button.place().error("a button's name has only letters, digits, _ and -; rename it");
        }
        if (button.has(LINE)) {
            int line = take(button, LINE, "the button " + name);
            return Optional.of(new KeyWiring.Key(name, line, button.get(ACTIVE_HIGH), button.get(DEBOUNCE)));
        }
        boolean plate = WiringReader.isPlate(display);
        if (!plate || !Keypad.NAMES_WITH_RIGHT.contains(name)) {
            throw button.place()
                    .error("line is missing; add the button's GPIO, as in line: 16"
                            + (plate ? ", or name one of the plate's keys: next, previous, select, back, right" : ""));
        }
        return Optional.empty();
    }

    private static Duration debounce(Entry entry, Duration time) {
        if (time.toMillis() > 500) {
            throw entry.errorExpecting("at most half a second, such as 20ms");
        }
        return time;
    }

    private KeyWiring.Knob knob(Section encoder) {
        Supplier<Integer> a = encoder.attempt(() -> take(encoder, A, "the encoder"));
        int b = take(encoder, B, "the encoder");
        return new KeyWiring.Knob(a.get(), b, encoder.get(STEPS));
    }

    private int take(Section section, ConfigKey<Integer> key, String user) {
        int line = section.get(key);
        claims.takeLine(section.place(key), WiringReader.chip(display), user + " of " + id);
        return line;
    }

    /**
     * Reads the wiring that dims the backlight. Call this after all other GPIO lines are claimed, so that the PWM can
     * take whichever of its lines is free.
     */
    public Optional<DimmerWiring> dimmer() {
        Section backlight = display.get(ControlsReader.BACKLIGHT);
        backlight.oneOf(PWM, LED);
        Optional<String> led = backlight.find(LED);
        led.ifPresent(name -> claims.take(backlight.place(LED), "the LED " + name, id));
        return backlight.find(PWM).map(this::pwm).or(() -> led.map(DimmerWiring.Led::new));
    }

    private static String led(Entry entry) {
        String name = entry.text().strip();
        if (!name.matches("[\\w:@+-][\\w:@+.-]*")) {
            throw entry.errorExpecting("a name from /sys/class/leds, without the folder");
        }
        return name;
    }

    private DimmerWiring pwm(Section pwm) {
        Integer chip = pwm.find(PWM_CHIP).orElse(null);
        int channel = pwm.get(CHANNEL);
        claims.take(pwm.place(), "PWM channel " + channel + (chip == null ? "" : " of chip " + chip), id);
        if (chip != null && pwm.has(PWM_LINE)) {
            throw pwm.place(PWM_LINE).error("line is for a Pi's own PWM; remove it, or chip");
        }
        return new DimmerWiring.Pwm(
                chip, channel, chip == null ? pwmLine(pwm, channel) : null, pwm.get(HZ), pwm.get(ACTIVE_LOW));
    }

    private int pwmLine(Section pwm, int channel) {
        if (channel >= PWM_LINES.size()) {
            throw pwm.place(CHANNEL)
                    .errorExpecting("a channel, not a pin: 0 for GPIO 12 or 18, or 1 for GPIO 13 or 19");
        }
        List<Integer> possible = PWM_LINES.get(channel);
        String choice = "GPIO " + possible.stream().map(String::valueOf).collect(Collectors.joining(" or "));
        Optional<Integer> given = pwm.find(PWM_LINE);
        if (given.isPresent() && !possible.contains(given.get())) {
            throw pwm.place(PWM_LINE).errorExpecting(choice + " for channel " + channel);
        }
        int line = given.or(() -> possible.stream()
                        .filter(it -> claims.userOf(it).isEmpty())
                        .findFirst())
                .orElseThrow(() -> pwm.place(CHANNEL)
                        .error("this channel needs " + choice + ", but "
                                + possible.stream()
                                        .map(it ->
                                                it + " is " + claims.userOf(it).orElseThrow())
                                        .collect(Collectors.joining(" and "))
                                + "; free one (a dimmed backlight needs no gpio.backlight)"));
        claims.takeHeaderLine(pwm.place(PWM_LINE), line, "the PWM of " + id);
        pwm.compareOnReload(PWM_LINE, line);
        return line;
    }
}
