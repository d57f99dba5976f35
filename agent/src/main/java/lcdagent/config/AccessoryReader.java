package lcdagent.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lcdagent.device.bus.Keypad;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.keys.KeyWiring;
import org.jspecify.annotations.Nullable;

/** Reads how one display's keys, knob and dimmer are wired. What they do is read elsewhere, from the same sections. */
final class AccessoryReader {
    private static final int MOST_KEYS = 32;
    /** A line request has ten attributes; one is for the pull, and one may be the knob's. */
    private static final int MOST_DEBOUNCE_TIMES = 8;

    private static final int USUAL_PWM_HZ = 1000;
    /** The lines that each channel can be put on. Only a Pi 5 has the last two, and there each has just its first. */
    private static final List<List<Integer>> PWM_LINES =
            List.of(List.of(12, 18), List.of(13, 19), List.of(18), List.of(19));

    private final Section display;
    private final String id;
    private final Claims claims;
    private final @Nullable String chip;
    private final boolean plate;

    AccessoryReader(Section display, String id, Wiring wiring, Claims claims) {
        this.display = display;
        this.id = id;
        this.claims = claims;
        chip = wiring instanceof Wiring.Gpio gpio ? gpio.chip() : null;
        plate = wiring instanceof Wiring.I2c i2c && i2c.board().isPlate();
    }

    /** A button that is given as a mapping. */
    static Section button(Entry entry) {
        return entry.section("line", "active_high", "debounce", "press", "hold", "double");
    }

    static Section backlight(Entry entry) {
        if (!entry.isMapping()) {
            throw entry.error("this holds the backlight's rules, such as timeout: 60; its on/off pin goes under gpio");
        }
        return entry.section("timeout", "when", "notifications", "brightness", "color", "pwm", "led");
    }

    KeyWiring keys() {
        List<KeyWiring.Key> keys = new ArrayList<>();
        display.mapping("buttons").forEach((name, entry) -> key(name, entry).ifPresent(keys::add));
        if (keys.size() > MOST_KEYS) {
            throw display.place("buttons").error("there are " + keys.size() + " buttons; keep at most " + MOST_KEYS);
        }
        if (keys.stream().map(KeyWiring.Key::debounce).distinct().count() > MOST_DEBOUNCE_TIMES) {
            throw display.place("buttons")
                    .error("the kernel takes only " + MOST_DEBOUNCE_TIMES
                            + " different debounce times; make some alike");
        }
        return new KeyWiring(keys, display.find("encoder").map(this::knob).orElse(null));
    }

    /** Empty for a key of the plate's, which needs no line. */
    private Optional<KeyWiring.Key> key(String name, Entry entry) {
        if (!name.matches("[A-Za-z0-9_-]{1,64}")) {
            throw entry.error("a button's name has only letters, digits, _ and -; rename it");
        }
        Optional<Section> button = entry.isMapping() ? Optional.of(button(entry)) : Optional.empty();
        Optional<Entry> line = entry.isMapping()
                ? button.flatMap(it -> it.find("line"))
                : Optional.of(entry).filter(it -> !it.isNull());
        if (line.isEmpty() && !(plate && Keypad.NAMES.contains(name))) {
            throw entry.error("line is missing; add the button's GPIO, as in line: 16"
                    + (plate ? ", or name one of the plate's keys: next, previous, select, back" : ""));
        }
        return line.map(pin -> new KeyWiring.Key(
                name,
                claims.takeLine(pin, chip, "the button " + name + " of " + id),
                button.map(it -> it.flag("active_high")).orElse(false),
                button.flatMap(it -> it.find("debounce"))
                        .map(AccessoryReader::debounce)
                        .orElse(KeyWiring.Key.USUAL_DEBOUNCE)));
    }

    private static Duration debounce(Entry entry) {
        Duration time = entry.seconds(0);
        if (time.toMillis() > 500) {
            throw entry.wrong("at most half a second, such as 20ms");
        }
        return time;
    }

    private KeyWiring.Knob knob(Entry entry) {
        Section encoder = entry.section("a", "b", "steps");
        return new KeyWiring.Knob(
                claims.takeLine(encoder.require("a", "20"), chip, "the encoder of " + id),
                claims.takeLine(encoder.require("b", "21"), chip, "the encoder of " + id),
                encoder.find("steps").map(it -> it.choice(List.of(1, 2, 4))).orElse(4));
    }

    /** Read it last, so that the PWM takes whichever of its lines is left. */
    @Nullable
    DimmerWiring dimmer() {
        Section backlight =
                display.find("backlight").map(AccessoryReader::backlight).orElse(null);
        if (backlight == null) {
            return null;
        }
        if (backlight.has("pwm") && backlight.has("led")) {
            throw backlight.place("led").error("pwm is given too; keep one");
        }
        return backlight
                .find("pwm")
                .map(this::pwm)
                .or(() -> backlight.find("led").map(this::led))
                .orElse(null);
    }

    private DimmerWiring led(Entry entry) {
        String name = entry.text().strip();
        if (!name.matches("[\\w:@+-][\\w:@+.-]*")) {
            throw entry.wrong("a name from /sys/class/leds, without the folder");
        }
        claims.take(entry, "the LED " + name, id);
        return new DimmerWiring.Led(name);
    }

    private DimmerWiring pwm(Entry entry) {
        if (!entry.isMapping()) {
            throw entry.error("give the channel, as in pwm: {channel: 0}, which is on GPIO 12");
        }
        Section pwm = entry.section("channel", "line", "chip", "hz", "active_low");
        Integer pwmChip = pwm.find("chip").map(it -> it.whole(0, 1023)).orElse(null);
        int channel = pwm.require("channel", "0").pin(1023);
        claims.take(entry, "PWM channel " + channel + (pwmChip == null ? "" : " of chip " + pwmChip), id);
        if (pwmChip != null && pwm.has("line")) {
            throw pwm.place("line").error("line is for a Pi's own PWM; remove it, or chip");
        }
        return new DimmerWiring.Pwm(
                pwmChip,
                channel,
                pwmChip == null ? pwmLine(pwm, channel) : null,
                pwm.find("hz").map(it -> it.whole(50, 1_000_000)).orElse(USUAL_PWM_HZ),
                pwm.flag("active_low"));
    }

    private int pwmLine(Section pwm, int channel) {
        if (channel >= PWM_LINES.size()) {
            throw pwm.place("channel").wrong("a channel, not a pin: 0 for GPIO 12 or 18, or 1 for GPIO 13 or 19");
        }
        List<Integer> possible = PWM_LINES.get(channel);
        String choice = "GPIO " + possible.stream().map(String::valueOf).collect(Collectors.joining(" or "));
        Optional<Integer> given = pwm.find("line").map(it -> it.pin(1023));
        if (given.isPresent() && !possible.contains(given.get())) {
            throw pwm.place("line").wrong(choice + " for channel " + channel);
        }
        int line = given.or(() -> possible.stream()
                        .filter(it -> claims.userOf(it).isEmpty())
                        .findFirst())
                .orElseThrow(() -> pwm.place("channel")
                        .error("this channel needs " + choice + ", but "
                                + possible.stream()
                                        .map(it ->
                                                it + " is " + claims.userOf(it).orElseThrow())
                                        .collect(Collectors.joining(" and "))
                                + "; free one (a dimmed backlight needs no gpio.backlight)"));
        claims.takeHeaderLine(pwm.place("line"), line, "the PWM of " + id);
        return line;
    }
}
