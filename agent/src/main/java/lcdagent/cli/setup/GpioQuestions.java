package lcdagent.cli.setup;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lcdagent.config.sections.Header;
import lcdagent.device.bus.Pins;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Refusal;

/** Asks which pins the display is on, and drives none before R/W is said to be grounded. */
record GpioQuestions(Dialogue dialogue, Machine machine, GlassQuestions glass) {
    private static final String USUAL_KEYS = "rs: 25, e: 24, data: [23, 17, 18, 22], backlight: 12";
    private static final String NONE = "none";

    Optional<FoundDisplay> ask() {
        if (!machine.hasGpio()) {
            dialogue.say(
                    "There is no /dev/gpiochip device. Run this on the board that the display is wired to;",
                    "in a container, pass the device in.");
            return Optional.empty();
        }
        String keys = machine.isPi() && isWiredAsUsual() ? USUAL_KEYS : askKeys();
        dialogue.say("Those pins will now be driven. With R/W loose, a 5 V display can destroy the board.");
        if (!dialogue.confirm("Is the display's R/W (its pin 5) wired to ground?")) {
            dialogue.say("Switch off, and ground it first. docs/wiring.md has the other ways to wire R/W.");
            return Optional.empty();
        }
        if (!glass.showsRuler(wiring(keys))) {
            dialogue.say("Check the supply, the contrast (the display's pin 3), RS, E and the order of the data pins.");
            return Optional.empty();
        }
        return glass.identify(
                wiring(keys), size -> Optional.of(size.controllers() == 1 ? wiring(keys) : withSecondE(keys, size)));
    }

    private boolean isWiredAsUsual() {
        dialogue.say("The usual wiring is:");
        pins(USUAL_KEYS)
                .bySignal()
                .forEach((signal, line) ->
                        dialogue.say("  %-10s GPIO %d (header pin %d)".formatted(signal, line, Header.pin(line))));
        return dialogue.confirm("Is yours wired like that, on a Raspberry Pi?", true);
    }

    /** A Pi's usual line may be anything on another board, so there Enter gives none. */
    private String usual(String lines) {
        return machine.isPi() ? lines : "";
    }

    private String askChip() {
        return machine.isPi()
                ? dialogue.ask("Which GPIO chip are they on (Enter on a Raspberry Pi)?", "", answer -> answer)
                : dialogue.choose("Which GPIO chip are they on?", machine.gpioChips(), name -> name, null);
    }

    private String askKeys() {
        dialogue.say(
                machine.isPi()
                        ? "Give GPIO (BCM) numbers, not the places on the header."
                        : "Give the line numbers that gpioinfo lists, not the places on the header. All must be on one chip.");
        while (true) {
            List<String> keys = new ArrayList<>();
            keys.add("rs: " + dialogue.ask("Which GPIO is RS on?", usual("25"), GpioQuestions::line));
            keys.add("e: " + dialogue.ask("Which is E on?", usual("24"), GpioQuestions::line));
            keys.add("data: "
                    + dialogue.ask(
                            "Which are D4 to D7 on (or D0 to D7)?", usual("23 17 18 22"), GpioQuestions::dataLines));
            String backlight = dialogue.ask(
                    "Which switches the backlight?", NONE, answer -> answer.equalsIgnoreCase(NONE) ? "" : line(answer));
            if (!backlight.isEmpty()) {
                keys.add("backlight: " + backlight);
            }
            String chip = askChip();
            if (!chip.isEmpty()) {
                keys.add("chip: " + ConfigText.quote(chip));
            }
            try {
                pins(String.join(", ", keys));
                return String.join(", ", keys);
            } catch (Refusal refusal) {
                dialogue.refuse(refusal);
            }
        }
    }

    private String withSecondE(String keys, Geometry size) {
        return dialogue.ask(
                "A 40x4 has a second E, for its lower half. Which GPIO is that on?", usual("26"), answer -> {
                    String wiring = wiring(keys + ", e2: " + line(answer));
                    ConfigText.hardware(wiring, size);
                    return wiring;
                });
    }

    private static String dataLines(String answer) {
        List<String> lines = List.of(answer.replaceAll("(?i)(gpio|bcm) ", "").split("[ ,]+", -1));
        if (lines.size() != 4 && lines.size() != 8) {
            throw new Refusal("give four numbers, or eight");
        }
        return lines.stream().map(GpioQuestions::line).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String line(String answer) {
        String number = answer.replaceFirst("(?i)^(gpio|bcm) ?", "");
        if (!number.matches("[0-9]{1,4}")) {
            throw new Refusal("give a GPIO's number, such as 25");
        }
        return Integer.valueOf(number).toString();
    }

    private static Pins pins(String keys) {
        return ConfigText.hardware(wiring(keys), Geometry.G16X2).wiring().pins();
    }

    private static String wiring(String keys) {
        return "gpio: {" + keys + "}";
    }
}
