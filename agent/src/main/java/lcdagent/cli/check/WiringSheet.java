package lcdagent.cli.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.config.sections.Header;
import lcdagent.config.sections.Preset;
import lcdagent.device.bus.LightChip;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.keys.KeyWiring;
import lcdagent.protocol.Topics;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** Describes a display's wiring for the person with the jumper wires. */
public final class WiringSheet {
    /** The usual 16-pin connector. A 40x4's is different. */
    private static final List<String> CONNECTOR =
            List.of("VSS", "VDD", "V0", "RS", "R/W", "E", "D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7");

    private WiringSheet() {}

    public static List<String> lines(Config config, DisplayConfig display) {
        ContentSpec content = display.content();
        List<String> lines = new ArrayList<>();
        lines.add("Display " + display.id() + ": " + content.geometry() + ", ROM " + content.rom() + ", font "
                + content.font() + ", " + display.bus() + ", " + display.panel().timing() + " timing");
        if (config.access() != null) {
            lines.add("  Topics: "
                    + Stream.concat(Stream.of(display.id()), display.groups().stream())
                            .map(name -> new Topics(config.prefix(), name).set("#"))
                            .collect(Collectors.joining(", ")));
        }
        content.values().stream()
                .filter(value -> !(value.source() instanceof Source.StateObject))
                .forEach(value -> lines.add("  Value " + value.name() + ": "
                        + value.source().label()
                        + (value.source() instanceof Source.Entity entity && entity.attribute() != null
                                ? ", attribute " + entity.attribute()
                                : "")
                        + (value.field() == null ? "" : ", field " + value.field())
                        + (value.polling() == null
                                ? ""
                                : ", every "
                                        + PollSettings.seconds(value.polling().every()))));
        Set<String> entities = new TreeSet<>();
        Value.entitySources(content.values()).forEach(source -> entities.add(source.id()));
        if (!entities.isEmpty()) {
            lines.add("  Entities: " + String.join(", ", entities));
        }
        if (!content.pages().isEmpty()) {
            lines.add("  Pages: "
                    + String.join(
                            ", ",
                            content.pages().keySet().stream()
                                    .sorted(content.turnOrder())
                                    .toList()));
        }
        if (!display.simulated()) {
            table(config, display, lines);
            advice(display).forEach(sentence -> lines.add("  Note: " + sentence));
        }
        return lines;
    }

    private static void table(Config config, DisplayConfig display, List<String> lines) {
        if (display.wiring() instanceof Wiring.I2c bus) {
            lines.add(
                    "  " + bus.place() + (bus.bus() == 1 ? ": on a Pi, SDA to header pin 3, SCL to header pin 5" : ""));
            if (bus.board().hasLightChip()) {
                lines.add("  Backlight: the first chip that answers at "
                        + LightChip.addresses(bus.board().lights()));
            }
        }
        if (!display.wiring().speaksI2cItself()) {
            signals(display, lines);
        }
        accessories(config, display, lines);
    }

    private static void signals(DisplayConfig display, List<String> lines) {
        lines.add(row("Signal", "LCD pin", "Goes to"));
        display.wiring()
                .pins()
                .bySignal()
                .forEach((signal, line) -> lines.add(row(
                        signal,
                        lcdPin(display, signal),
                        switch (display.wiring()) {
                            case Wiring.I2c i2c -> (i2c.board().isPlate() ? "expander B" : "expander P") + line;
                            case Wiring.Gpio _ -> gpio(display, line);
                        })));
        if (display.wiring().pins().rw() == null) {
            lines.add(row("R/W", lcdPin(display, "R/W"), "ground"));
        }
    }

    private static void accessories(Config config, DisplayConfig display, List<String> lines) {
        for (KeyWiring.Key key : display.hardware().keys().keys()) {
            lines.add("  Button " + key.name() + ": from " + gpio(display, key.line()) + " to "
                    + (key.activeHigh() ? "3.3 V" : "ground"));
        }
        for (KeyWiring.Key sensor : display.hardware().keys().sensors()) {
            lines.add("  Sensor " + sensor.name() + ": " + gpio(display, sensor.line()) + ", ON "
                    + (sensor.activeHigh() ? "at 3.3 V" : "when grounded") + "; never give it 5 V");
        }
        KeyWiring.Knob knob = display.hardware().keys().knob();
        if (knob != null) {
            lines.add("  Encoder: A to " + gpio(display, knob.a()) + ", B to " + gpio(display, knob.b())
                    + ", common to ground");
        }
        switch (display.hardware().dimmer()) {
            case DimmerWiring.Pwm pwm ->
                lines.add("  Dimming: PWM channel " + pwm.channel()
                        + (pwm.line() == null
                                ? " of pwmchip" + pwm.chip()
                                : " on " + gpio(display, pwm.line()) + ", with " + overlay(config) + " in config.txt"));
            case DimmerWiring.Led(String name) -> lines.add("  Dimming: /sys/class/leds/" + name);
            case null -> {}
        }
    }

    private static String overlay(Config config) {
        return DimmerWiring.Pwm.overlay(config.displays().stream()
                .filter(display -> !display.simulated())
                .flatMap(display -> display.hardware().dimmer() instanceof DimmerWiring.Pwm pwm
                        ? Stream.ofNullable(pwm.line())
                        : Stream.empty())
                .sorted()
                .toList());
    }

    private static boolean onHeader(DisplayConfig display) {
        return display.hardware().keys().chip() == null;
    }

    private static String gpio(DisplayConfig display, int line) {
        return "GPIO " + line + (onHeader(display) && Header.has(line) ? " (header pin " + Header.pin(line) + ")" : "");
    }

    private static String lcdPin(DisplayConfig display, String signal) {
        return CONNECTOR.contains(signal) && display.panel().geometry().controllers() == 1
                ? Integer.toString(CONNECTOR.indexOf(signal) + 1)
                : "-";
    }

    private static String row(String signal, String pin, String target) {
        return String.format(Locale.ROOT, "  %-10s %-8s %s", signal, pin, target);
    }

    public static List<String> advice(DisplayConfig display) {
        List<String> advice = new ArrayList<>();
        Preset module = display.module();
        if (module != null) {
            advice.add(module.note());
        }
        if (display.wiring() instanceof Wiring.Gpio gpio) {
            if (display.panel().readBack() && (module == null || module.fiveVolt())) {
                advice.add(
                        "read_back lets the module drive the bus, and 5 V would destroy a Pi: use a 3.3 V module or a level shifter that works both ways.");
            } else if (!display.panel().readBack() && gpio.pins().rw() != null) {
                advice.add(
                        "R/W is held low while the agent runs, but floats high before it; with a 5 V module, ground it instead.");
            }
            gpio.pins().enables().stream()
                    .filter(line -> gpio.chip() == null && (line <= 8 || line == 14 || line == 15))
                    .forEach(line -> advice.add(
                            "GPIO " + line + " is high or pulses while a Pi boots; put E on 9 to 13 or 16 to 27."));

        } else if (display.wiring().speaksI2cItself()) {
            advice.add(
                    "Older Grove modules need 5 V. A module on 5 V may pull SDA and SCL up to 5 V: use an I2C level shifter.");
        } else {
            advice.add("A 5 V backpack may pull SDA and SCL up to 5 V: use an I2C level shifter.");
        }
        if (onHeader(display)) {
            advice.addAll(sharedLines(lines(display)));
        }
        if (display.hardware().dimmer() instanceof DimmerWiring.Pwm pwm && pwm.chip() == null) {
            if (pwm.channelOnPi5() != pwm.channel()) {
                advice.add("On a Pi 5, GPIO " + pwm.line() + " is PWM channel " + pwm.channelOnPi5()
                        + ", and the agent uses that channel there.");
            }
            advice.add("A Pi 3 or 4 also uses its PWM for the headphone socket: set dtparam=audio=off.");
        }
        return advice;
    }

    private static List<Integer> lines(DisplayConfig display) {
        List<Integer> lines = new ArrayList<>();
        if (display.wiring() instanceof Wiring.Gpio gpio) {
            lines.addAll(gpio.pins().bySignal().values());
        }
        display.hardware().keys().contacts().forEach(key -> lines.add(key.line()));
        KeyWiring.Knob knob = display.hardware().keys().knob();
        if (knob != null) {
            lines.addAll(List.of(knob.a(), knob.b()));
        }
        return lines;
    }

    /** Older kernels hand out a line even while a peripheral is using it. */
    private static List<String> sharedLines(Collection<Integer> lines) {
        Map<String, List<String>> byUse = new LinkedHashMap<>();
        for (int line : new TreeSet<>(lines)) {
            Header.otherUse(line)
                    .ifPresent(use ->
                            byUse.computeIfAbsent(use, _ -> new ArrayList<>()).add("GPIO " + line));
        }
        return byUse.entrySet().stream()
                .map(use ->
                        String.join(", ", use.getValue()) + ": shared with " + use.getKey() + ", which must be off.")
                .toList();
    }
}
