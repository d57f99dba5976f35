package lcdagent.cli.setup;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import lcdagent.device.Device;
import lcdagent.device.Hardware;
import lcdagent.device.bus.BusException;
import lcdagent.device.hd44780.Health;
import lcdagent.device.keys.KeyListener;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.glass.Light;

/** Puts patterns on the display, and asks what is seen. Each method may throw a {@link BusException}. */
record GlassQuestions(Dialogue dialogue, Machine machine) {
    /** Fills all of a controller's memory, so every size shows a part of it. */
    private static final Geometry WHOLE = Geometry.G40X2;

    private static final String RULER = "...4...8..12..16..20..24..28..32..36..40" + "-".repeat(WHOLE.columns());

    boolean showsRuler(String wiring) {
        return showsRuler(wiring, "slowly turn the contrast screw from one end to the other.");
    }

    boolean showsRuler(String wiring, String remedy) {
        return withRuler(wiring, () -> {
            dialogue.say(
                    "The top row should now start with " + RULER.substring(0, 8) + ". If it is blank or all blocks,",
                    remedy);
            return dialogue.confirm("Do you see the numbers?", true);
        });
    }

    boolean isLit(String wiring) {
        return withRuler(wiring, () -> dialogue.confirm("Is the backlight on?", true));
    }

    boolean lightChipAnswers(String wiring) {
        try (Device device = show(wiring, WHOLE, TestPattern.text(WHOLE, RULER))) {
            return device.problems().isEmpty();
        }
    }

    /** Finds the size and the ROM. {@code forSize} completes the wiring for a size, or returns empty. */
    Optional<FoundDisplay> identify(String wiring, Function<Geometry, Optional<String>> forSize) {
        while (true) {
            Geometry size = withRuler(wiring, this::askSize);
            Optional<String> whole = forSize.apply(size);
            if (whole.isEmpty()) {
                return Optional.empty();
            }
            int seen = ask(whole.get(), size, TestPattern.size(size), TestPattern.SIZE_CHOICES);
            if (seen == TestPattern.RIGHT) {
                int rom = ask(whole.get(), size, TestPattern.rom(size), TestPattern.ROMS.size());
                showing(whole.get(), size, TestPattern.text(size, "It works"), () -> true);
                return Optional.of(new FoundDisplay(whole.get(), size, TestPattern.ROMS.get(rom - 1)));
            }
            if (seen != TestPattern.WRONG_SIZE) {
                return Optional.empty();
            }
        }
    }

    private Geometry askSize() {
        List<Geometry> sizes = List.of(Geometry.values());
        int last = dialogue.oneOf(
                "What is the last number in the top row?",
                sizes.stream().map(GlassQuestions::lastNumber).distinct().toList(),
                16);
        List<Geometry> wide =
                sizes.stream().filter(size -> lastNumber(size) == last).toList();
        int rows = dialogue.oneOf(
                "How many rows does the display have?",
                wide.stream().map(Geometry::rows).distinct().sorted().toList(),
                last == 20 ? 4 : 2);
        List<Geometry> fitting =
                wide.stream().filter(size -> size.rows() == rows).toList();
        if (fitting.contains(Geometry.G16X1_SPLIT) && dialogue.confirm("Do dashes follow the 8?", true)) {
            return Geometry.G16X1_SPLIT;
        }
        return fitting.getFirst();
    }

    /** The right half of a split row is the controller's second line. */
    private static int lastNumber(Geometry size) {
        return size == Geometry.G16X1_SPLIT ? 8 : size.columns();
    }

    private int ask(String wiring, Geometry size, TestPattern pattern, int choices) {
        return showing(wiring, size, pattern.image(), () -> {
            dialogue.say("");
            dialogue.say(pattern.legend());
            return dialogue.number("Which do you see?", choices, 1);
        });
    }

    private <T> T withRuler(String wiring, Supplier<T> question) {
        return showing(wiring, WHOLE, TestPattern.text(WHOLE, RULER), question);
    }

    /** Keeps the lines claimed during the question, since a backlight on GPIO may go out when they are released. */
    private <T> T showing(String wiring, Geometry size, Image image, Supplier<T> question) {
        try (Device _ = show(wiring, size, image)) {
            return question.get();
        }
    }

    private Device show(String wiring, Geometry size, Image image) {
        Hardware hardware = ConfigText.hardware(wiring, size);
        Device device = new Device(hardware, machine.opener(hardware), KeyListener.DEAF, () -> {}, machine.clock());
        device.show(image, Light.ON);
        if (device.health() instanceof Health.Fault(String cause)) {
            device.close();
            throw new BusException(cause);
        }
        return device;
    }
}
