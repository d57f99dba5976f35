package lcdagent.config;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.BiFunction;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Geometry;

/** Reads each display's wiring, and refuses a line or an address that is taken. */
final class WiringReader {
    private static final int LAST_LINE = 1023;
    private static final int LAST_SIMULATED_LINE = 63;

    /** The user of each line and address so far. */
    private final Map<String, String> taken = new HashMap<>();

    Wiring read(Section display, String id, Geometry geometry, boolean simulated, boolean readBack) {
        if (display.has("gpio") && display.has("i2c")) {
            throw display.place("i2c").error("gpio is given too; keep one");
        }
        Map<String, String> users = simulated ? new HashMap<>() : taken;
        if (simulated && !display.has("gpio") && !display.has("i2c")) {
            return new Wiring.Gpio(
                    new Pins(
                            25,
                            27,
                            List.of(24, 26).subList(0, geometry.controllers()),
                            List.of(23, 17, 18, 22),
                            12,
                            false),
                    null,
                    null);
        }
        String key = display.has("i2c") ? "i2c" : "gpio";
        Entry entry = display.find(key)
                .orElseThrow(() -> display.place("").error("the wiring is missing; add gpio, i2c or simulated: true"));
        Wiring wiring = key.equals("i2c")
                ? i2c(entry, id, users)
                : gpio(entry, id, users, simulated ? LAST_SIMULATED_LINE : LAST_LINE);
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

    private static Wiring gpio(Entry entry, String id, Map<String, String> users, int lastLine) {
        Section gpio =
                entry.section("rs", "rw", "e", "e2", "data", "backlight", "backlight_active_low", "chip", "provider");
        String chip = gpio.find("chip").map(Entry::text).orElse(null);
        String provider = gpio.find("provider")
                .map(Entry::text)
                .filter(name -> !name.equals("linux"))
                .orElse(null);
        if ("sim".equals(provider)) {
            throw gpio.place("provider")
                    .error("to simulate this wiring, remove provider and set simulated: true on the display");
        }
        Pins pins = pins(
                gpio,
                (pin, signal) -> claim(
                                pin,
                                "GPIO " + pin.whole(0, lastLine) + (chip == null ? "" : " of " + chip),
                                signal + " of " + id,
                                users)
                        .whole(0, lastLine));
        if (pins.data().size() != 4 && pins.data().size() != 8) {
            throw gpio.place("data")
                    .error("there are " + pins.data().size() + " pins; list 4 (D4 to D7) or 8 (D0 to D7)");
        }
        return new Wiring.Gpio(pins, chip, provider);
    }

    private static Wiring i2c(Entry entry, String id, Map<String, String> users) {
        Section i2c = entry.section("bus", "address", "board", "hz");
        int bus = i2c.find("bus").map(it -> it.whole(0, 1023)).orElse(1);
        int address = i2c.find("address").map(WiringReader::address).orElse(0x27);
        claim(i2c.place("address"), Wiring.I2c.place(bus, address), id, users);
        return new Wiring.I2c(
                i2c.find("board").map(WiringReader::board).orElse(requireNonNull(Board.PRESETS.get("pcf8574"))),
                bus,
                address,
                i2c.find("hz").map(it -> it.whole(1000, 3_400_000)).orElse(0));
    }

    private static int address(Entry entry) {
        // i2cdetect prints addresses in hex with no 0x, and no backpack has the decimal ones.
        if (entry.text().matches("(?i)2[0-7]|3[a-f]")) {
            throw entry.error(entry.text() + " looks like hex from i2cdetect; write 0x" + entry.text());
        }
        return entry.whole(0x08, 0x77);
    }

    private static Board board(Entry entry) {
        if (!entry.isMapping()) {
            return requireNonNull(Board.PRESETS.get(entry.choice(new TreeSet<>(Board.PRESETS.keySet()))));
        }
        Section map = entry.section("chip", "rs", "rw", "e", "e2", "data", "backlight", "backlight_active_low");
        Map<String, String> users = new HashMap<>();
        Pins pins = pins(
                map,
                (pin, signal) ->
                        claim(pin, "bit " + pin.whole(0, 7), signal, users).whole(0, 7));
        if (pins.data().size() != 4) {
            throw map.place("data").error("there are " + pins.data().size() + " bits; list the 4 for D4 to D7");
        }
        return new Board(
                map.find("chip")
                        .map(it -> it.choice(List.of(Board.Chip.values())))
                        .orElse(Board.Chip.PCF8574),
                pins);
    }

    private static Pins pins(Section section, BiFunction<Entry, String, Integer> pin) {
        int rs = pin.apply(section.require("rs", "25"), "rs");
        Integer rw = section.find("rw").map(entry -> pin.apply(entry, "rw")).orElse(null);
        List<Integer> enables = new ArrayList<>(List.of(pin.apply(section.require("e", "24"), "e")));
        section.find("e2").ifPresent(entry -> enables.add(pin.apply(entry, "e2")));
        List<Integer> data = section.require("data", "[23, 17, 18, 22]").list().stream()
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

    private static Entry claim(Entry entry, String what, String user, Map<String, String> users) {
        String earlier = users.putIfAbsent(what, user);
        if (earlier != null) {
            throw entry.error(what + " is used twice, here and for " + earlier + "; give each its own");
        }
        return entry;
    }
}
