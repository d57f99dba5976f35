package lcdagent.config;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.keys.KeyWiring;
import lcdagent.glass.Geometry;
import org.jspecify.annotations.Nullable;

/** Reads each display's wiring, and refuses a line or an address that is taken. */
final class WiringReader {
    private final BooleanSupplier computeModule;
    private final Claims real;

    WiringReader() {
        this(Path.of("/proc/device-tree/model"));
    }

    /** The file names the board that this runs on. */
    WiringReader(Path model) {
        computeModule = () -> Header.isComputeModule(model);
        real = new Claims(computeModule, false);
    }

    /** All that one display has wired. */
    record Wired(Wiring panel, KeyWiring keys, @Nullable DimmerWiring dimmer) {}

    Wired read(Section display, String id, Geometry geometry, boolean simulated, boolean readBack) {
        Claims claims = simulated ? new Claims(computeModule, true) : real;
        Wiring panel = panel(display, id, geometry, simulated, readBack, claims);
        AccessoryReader accessories = new AccessoryReader(display, id, panel, claims);
        return new Wired(panel, accessories.keys(), accessories.dimmer());
    }

    private static Wiring panel(
            Section display, String id, Geometry geometry, boolean simulated, boolean readBack, Claims claims) {
        if (display.has("gpio") && display.has("i2c")) {
            throw display.place("i2c").error("gpio is given too; keep one");
        }
        if (simulated && !display.has("gpio") && !display.has("i2c")) {
            return new Wiring.Gpio(new Pins(
                    25, 27, List.of(24, 26).subList(0, geometry.controllers()), List.of(23, 17, 18, 22), 12, false));
        }
        String key = display.has("i2c") ? "i2c" : "gpio";
        Entry entry = display.find(key)
                .orElseThrow(() -> display.place("").error("the wiring is missing; add gpio, i2c or simulated: true"));
        Wiring wiring = key.equals("i2c") ? i2c(entry, id, claims) : gpio(entry, id, claims);
        if (wiring.pins().enables().size() != geometry.controllers()) {
            throw entry.error(
                    geometry.controllers() == 2
                            ? "a 40x4 has two controllers; add e2"
                                    + (key.equals("i2c") ? " to a pin map under board" : "")
                            : "only a 40x4 has a second E; remove e2");
        }
        if (readBack && wiring.pins().rw() == null) {
            throw display.place("read_back")
                    .error("reading needs R/W, which this wiring lacks; add rw, or set read_back: false");
        }
        if (readBack && wiring instanceof Wiring.Gpio gpio && gpio.provider() != null) {
            throw display.place("read_back")
                    .error("the provider " + gpio.provider() + " can only write; remove it, or set read_back: false");
        }
        return wiring;
    }

    private static Wiring gpio(Entry entry, String id, Claims claims) {
        Section gpio = entry.section(
                "rs", "rw", "e", "e2", "data", "backlight", "backlight_active_low", "chip", "provider", "pulse_us");
        String chip = gpio.find("chip").map(Entry::text).orElse(null);
        String provider = gpio.find("provider")
                .map(Entry::text)
                .filter(name -> !name.equals("linux"))
                .orElse(null);
        if ("sim".equals(provider)) {
            throw gpio.place("provider")
                    .error("to simulate this wiring, remove provider and set simulated: true on the display");
        }
        if (chip == null) {
            refuseHeaderNumbers(entry, gpio, claims);
        }
        Pins pins = pins(gpio, (pin, signal) -> claims.takeLine(pin, chip, signal + " of " + id));
        if (pins.data().size() != 4 && pins.data().size() != 8) {
            throw gpio.place("data")
                    .error("there are " + pins.data().size() + " pins; list 4 (D4 to D7) or 8 (D0 to D7)");
        }
        long pulse = gpio.find("pulse_us")
                .map(it -> Math.round(1000 * it.number(0.5, 1000, "microseconds")))
                .orElse(Wiring.Gpio.USUAL_PULSE_NANOS);
        return new Wiring.Gpio(pins, chip, provider, pulse);
    }

    private static void refuseHeaderNumbers(Entry entry, Section gpio, Claims claims) {
        List<String> keys =
                Stream.of("rs", "rw", "e", "e2", "backlight").filter(gpio::has).toList();
        List<Entry> pins = new ArrayList<>(keys.stream().map(gpio::place).toList());
        gpio.find("data").ifPresent(data -> pins.addAll(data.words()));
        claims.refuseHeaderNumbers(
                pins,
                entry,
                lines -> IntStream.range(0, keys.size())
                                .mapToObj(i -> keys.get(i) + ": " + lines.get(i) + ", ")
                                .collect(Collectors.joining())
                        + "data: " + lines.subList(keys.size(), lines.size()));
    }

    private static Wiring i2c(Entry entry, String id, Claims claims) {
        Section i2c = entry.section("bus", "address", "board", "hz");
        int bus = i2c.find("bus").map(it -> it.whole(0, 1023)).orElse(1);
        Board board = i2c.find("board").map(WiringReader::board).orElse(requireNonNull(Board.PRESETS.get("pcf8574")));
        int address = i2c.find("address").map(WiringReader::address).orElse(board.isPlate() ? 0x20 : 0x27);
        claims.take(i2c.place("address"), Wiring.I2c.place(bus, address), id);
        if (bus == 1) {
            claims.takeI2cLines(entry);
        }
        return new Wiring.I2c(
                board,
                bus,
                address,
                i2c.find("hz").map(it -> it.whole(1000, 3_400_000)).orElse(0));
    }

    private static int address(Entry entry) {
        // i2cdetect prints addresses in hex with no 0x, and no backpack has the decimal ones.
        if (entry.text().matches("(?i)2[0-7]|3[a-f]")) {
            throw entry.error(entry.text() + " looks like hex from i2cdetect; write 0x" + entry.text());
        }
        if (entry.text().matches("3[89]")) {
            entry.warn("this is decimal for 0x%1$x; if i2cdetect shows %1$d, write 0x%1$d, and otherwise 0x%1$x"
                    .formatted(entry.whole(0x08, 0x77)));
        }
        return entry.whole(0x08, 0x77);
    }

    private static Board board(Entry entry) {
        if (!entry.isMapping()) {
            return requireNonNull(Board.PRESETS.get(entry.choice(new TreeSet<>(Board.PRESETS.keySet()))));
        }
        Section map = entry.section("chip", "rs", "rw", "e", "e2", "data", "backlight", "backlight_active_low");
        Claims bits = new Claims(() -> false, false);
        Pins pins = pins(map, (pin, signal) -> {
            int bit = pin.whole(0, 7);
            bits.take(pin, "bit " + bit, signal);
            return bit;
        });
        if (pins.data().size() != 4) {
            throw map.place("data").error("there are " + pins.data().size() + " bits; list the 4 for D4 to D7");
        }
        return new Board(
                map.find("chip")
                        .map(it -> it.choice(List.of(Board.Chip.PCF8574, Board.Chip.MCP23008)))
                        .orElse(Board.Chip.PCF8574),
                pins);
    }

    private static Pins pins(Section section, BiFunction<Entry, String, Integer> pin) {
        int rs = pin.apply(section.require("rs", "25"), "rs");
        Integer rw = section.find("rw").map(entry -> pin.apply(entry, "rw")).orElse(null);
        List<Integer> enables = new ArrayList<>(List.of(pin.apply(section.require("e", "24"), "e")));
        section.find("e2").ifPresent(entry -> enables.add(pin.apply(entry, "e2")));
        List<Integer> data = section.require("data", "[23, 17, 18, 22]").words().stream()
                .map(entry -> pin.apply(entry, "data"))
                .toList();
        return new Pins(
                rs,
                rw,
                enables,
                data,
                section.find("backlight")
                        .map(entry -> pin.apply(entry, "backlight"))
                        .orElse(null),
                section.flag("backlight_active_low"));
    }
}
