package lcdagent.device.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;
import lcdagent.device.sim.SimModule;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.glass.Light;
import lcdagent.testing.FakeClock;

/** A panel wired to a simulated module, on a fake clock. */
final class Bench {
    final FakeClock clock = new FakeClock();
    final Geometry geometry;
    final Font font;
    final SimModule module;
    final Supplier<Bus> opener;
    final PanelSpec spec;
    final Panel panel;
    private final boolean plate;
    private final boolean switchesLight;

    /** The wiring is gpio4, gpio8 or a board, followed by any of: rw, grounded, busy-flag, fixed, a bus speed such as 400k, oled, resync, tall. */
    Bench(Geometry geometry, String wiring, double khz) {
        this.geometry = geometry;
        List<String> words = List.of(wiring.split(" ", -1));
        boolean reads = words.contains("rw") || words.contains("grounded");
        Board board = Board.PRESETS.get(words.getFirst());
        plate = board != null && board.isPlate();
        Pins pins = board != null
                ? board.pins()
                : new Pins(
                        25,
                        27,
                        geometry.controllers() == 2 ? List.of(24, 26) : List.of(24),
                        words.contains("gpio8") ? List.of(5, 6, 13, 19, 23, 17, 18, 22) : List.of(23, 17, 18, 22),
                        12,
                        false);
        switchesLight = pins.backlight() != null;
        Pins real = words.contains("grounded")
                ? new Pins(pins.rs(), null, pins.enables(), pins.data(), pins.backlight(), pins.backlightActiveLow())
                : pins;
        font = words.contains("tall") ? Font.F5X11 : Font.F5X8;
        module = new SimModule(geometry.toString(), words.contains("oled"), khz, real, clock);
        if (board == null) {
            opener = () -> Buses.gpio(module.gpio(), 0, new Wiring.Gpio(pins), reads, clock);
        } else {
            int hz = words.stream()
                    .filter(word -> word.matches("[0-9]+k"))
                    .mapToInt(word -> 1000 * Integer.parseInt(word.replace("k", "")))
                    .findFirst()
                    .orElse(100_000);
            Wiring.I2c i2c = new Wiring.I2c(board, 1, 0x27, 0);
            opener = () -> Buses.i2c(module.i2c(i2c, hz), i2c, reads, clock);
        }
        Timing timing = words.contains("busy-flag")
                ? Timing.BUSY_FLAG
                : reads && board == null && !words.contains("fixed") ? Timing.MEASURED : Timing.FIXED;
        spec = new PanelSpec(
                geometry,
                font,
                words.contains("oled") ? new Model.Ws0010(2, words.contains("resync")) : new Model.St7066u(),
                timing,
                reads,
                190,
                Duration.ofSeconds(10));
        panel = new Panel(spec, "the bench", opener, clock);
    }

    Image text(String... rows) {
        List<Integer> codes = new ArrayList<>();
        for (int row = 0; row < geometry.rows(); row++) {
            String text = row < rows.length ? rows[row] : "";
            (text + " ".repeat(geometry.columns() - text.length())).chars().forEach(codes::add);
        }
        return new Image(codes, Map.of(), Image.NO_CURSOR, false, true, true);
    }

    /** Letters from a small alphabet, so that frames share cells, and glyphs in every slot. */
    Image random(Random dice) {
        Map<Integer, Dots> glyphs = new HashMap<>();
        for (int slot = 0; slot < font.slots() * geometry.controllers(); slot++) {
            glyphs.put(
                    slot,
                    Dots.of(new Random(slot * 2L + (dice.nextInt(8) == 0 ? 1 : 0))
                            .ints(font.rows(), 0, 32)
                            .boxed()
                            .toList()));
        }
        List<Integer> codes = IntStream.range(0, geometry.cells())
                .mapToObj(cell -> dice.nextInt(10) > 0
                        ? "ab\u00DF".charAt(dice.nextInt(3))
                        : font.code(cell / geometry.cellsPerController() * font.slots() + dice.nextInt(font.slots())))
                .toList();
        return new Image(
                codes,
                glyphs,
                dice.nextBoolean() ? dice.nextInt(geometry.cells()) : Image.NO_CURSOR,
                dice.nextBoolean(),
                true,
                dice.nextBoolean());
    }

    /** Lets time pass, with the repairs that fall due in it. */
    void run(Duration time) {
        long end = clock.now() + time.toNanos();
        while (panel.repairDue() <= end) {
            clock.await(panel.repairDue());
            panel.repairIfDue();
        }
        clock.await(end);
    }

    /** What each cell shows: a ROM code, or dot rows. */
    List<Object> glass() {
        List<String> lines = module.lines();
        List<Object> cells = new ArrayList<>();
        for (int row = 0; row < lines.size(); row++) {
            for (int column = 0; column < geometry.columns(); column++) {
                int code = lines.get(row).charAt(column);
                cells.add(code < 16 ? module.glyph(row, code) : code);
            }
        }
        return cells;
    }

    List<Object> looks(Image image) {
        return image.codes().stream()
                .<Object>map(code -> code < 16
                        ? image.glyphs()
                                .get(code / 8 * font.slots() + font.slot(code))
                                .rows(font.rows())
                        : code)
                .toList();
    }

    void assertShows(Image image) {
        assertThat(glass()).isEqualTo(looks(image));
        assertThat(module.backlight()).isEqualTo(switchesLight && image.backlight());
        assertThat(module.color()).isEqualTo(plate && image.backlight() ? Light.WHITE : 0);
        assertThat(module.cursors())
                .isEqualTo(
                        image.cursor() == Image.NO_CURSOR
                                ? List.of()
                                : List.of((image.blink() ? "blink" : "underline") + " at "
                                        + (image.cursor() / geometry.columns() + 1) + ","
                                        + (image.cursor() % geometry.columns() + 1)));
    }
}
