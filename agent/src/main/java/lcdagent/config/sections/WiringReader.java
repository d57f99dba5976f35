package lcdagent.config.sections;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.Pins;
import lcdagent.device.bus.Wiring;
import lcdagent.glass.Geometry;
import org.jspecify.annotations.Nullable;

/** Reads how one display's LCD module is wired, and refuses a GPIO line or an I2C address that is already in use. */
public record WiringReader(Section display, String id, Claims claims) {
    private static final KeyTable GPIO_KEYS = new KeyTable("GPIO wiring");
    private static final PinKeys LINES = new PinKeys(GPIO_KEYS, Types.PIN, "D4 to D7, or D0 to D7.");
    private static final ConfigKey<Double> PULSE_US = GPIO_KEYS
            .restarts("pulse_us", Types.number(0.5, 1000, "microseconds"), "How long E stays high.")
            .orElse(Wiring.Gpio.USUAL_PULSE_NANOS / 1000);
    private static final ConfigKey<String> CHIP = GPIO_KEYS.restarts(
            "chip", Types.TEXT, "The GPIO chip's label or number, if it is not the display's `gpio_chip`.");
    private static final ConfigKey<String> PROVIDER = GPIO_KEYS
            .restarts(
                    "provider",
                    Types.scalar("text", WiringReader::provider),
                    "Another provider for the Pi4J library, with its jars in `LCD_AGENT_CLASSPATH`, can be named here. It can only write.")
            .orElse("linux");

    private static final KeyTable BOARD_KEYS = new KeyTable("A backpack's map");
    private static final ConfigKey<Board.Chip> EXPANDER = BOARD_KEYS
            .restarts(
                    "chip",
                    Types.choice(
                            List.of(Board.Chip.PCF8574, Board.Chip.MCP23008),
                            chip -> chip.name().toLowerCase(Locale.ROOT)),
                    "The port expander, whose bits the other keys name.")
            .orElse("pcf8574");
    private static final PinKeys BITS = new PinKeys(BOARD_KEYS, Types.whole(0, 7), "D4 to D7.");

    private static final Type<Integer> ADDRESS_RANGE = Types.whole(0x08, 0x77);
    private static final KeyTable I2C_KEYS = new KeyTable("I2C wiring");
    private static final Type<Integer> BUS_NUMBER = Types.whole(0, 1023);
    private static final ConfigKey<String> BUS = I2C_KEYS.restarts(
                    "bus",
                    Type.of(
                            new Shape.Either(BUS_NUMBER.shape(), new Shape.Text("a name", List.of())),
                            WiringReader::bus),
                    "The number in `/dev/i2c-1`, or a part of [the adapter's name](wiring.md#other-boards-and-usb-adapters).")
            .orElse(1)
            .mistakenAs("port");
    private static final ConfigKey<Integer> ADDRESS = I2C_KEYS.restarts(
                    "address",
                    Type.of(ADDRESS_RANGE.shape(), WiringReader::address),
                    "The default is `0x27`; `0x20` for the keypad plate; or `0x3e` for a module with no backpack.")
            .mistakenAs("addr");
    private static final ConfigKey<Board> BOARD = I2C_KEYS.restarts(
                    "board",
                    Types.choice(new TreeSet<>(Board.PRESETS.keySet()))
                            .map(name -> requireNonNull(Board.PRESETS.get(name)))
                            .or(BOARD_KEYS.section().map(WiringReader::board)),
                    "The [backpack](wiring.md#i2c-backpacks), or the kind of [module with no backpack](wiring.md#i2c-modules-with-no-backpack).")
            .orElse("pcf8574");
    private static final ConfigKey<Integer> HZ = I2C_KEYS.restarts(
            "hz",
            Types.whole(1000, 3_400_000),
            "The bus speed, which by default is measured at start. Too high a figure only wastes time; too low a one garbles.");

    public static final KeyTable KEYS = new KeyTable("Wiring");
    private static final ConfigKey<Section> GPIO = KEYS.restarts(
                    "gpio",
                    GPIO_KEYS.section(),
                    "For a module that is [wired](wiring.md) straight to the pins. On a Pi, give GPIO (BCM) numbers, not the header's pin numbers.")
            .mistakenAs(
                    "rs|rw|e|en|data|pins|" + PinKeys.DATA_WRONG_NAMES,
                    "pins go under gpio, as in gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}");
    public static final ConfigKey<Section> I2C = KEYS.restarts(
                    "i2c", I2C_KEYS.section(), "For a module on I2C, in place of `gpio`.")
            .mistakenAs("address|bus|port|board|i2c_\\w+", "this goes under i2c, as in i2c: {bus: 1, address: 0x27}");
    private static final ConfigKey<String> GPIO_CHIP = KEYS.restarts(
            "gpio_chip",
            Types.TEXT,
            "The label or number of the GPIO chip that its keys and lines are on, for [a board that is no Pi](wiring.md#other-boards-and-usb-adapters). The default is `gpio.chip`, or else the Pi's header.");
    public static final ConfigKey<Boolean> SIMULATED = KEYS.restarts(
                    "simulated",
                    Types.FLAG,
                    "Drives a simulated module and no pin. Beside `gpio` or `i2c`, it simulates that wiring.")
            .orElse(false);
    public static final ConfigKey<Boolean> READ_BACK = KEYS.restarts(
                    "read_back",
                    Types.FLAG,
                    "Reads from the module, to find faults sooner and write faster. **On GPIO, use it only with [3.3 V logic or a level shifter](wiring.md#33-v-and-5-v).**")
            .orElse(false);

    /** Returns the name of the GPIO chip that a display's keys are on, or null if the keys are on the Pi's header. */
    static @Nullable String chip(Section display) {
        return display.find(GPIO_CHIP)
                .or(() -> display.find(GPIO).flatMap(gpio -> gpio.find(CHIP)))
                .orElse(null);
    }

    static boolean isPlate(Section display) {
        return display.find(I2C).filter(i2c -> i2c.get(BOARD).isPlate()).isPresent();
    }

    static boolean hasLightChip(Section display) {
        return display.find(I2C).filter(i2c -> i2c.get(BOARD).hasLightChip()).isPresent();
    }

    public Wiring read(Supplier<Geometry> geometry) {
        display.oneOf(GPIO, I2C);
        boolean backpack = display.has(I2C);
        if (!backpack && !display.has(GPIO)) {
            if (!display.get(SIMULATED)) {
                throw display.place().error("the wiring is missing; add gpio, i2c or simulated: true");
            }
            List<Integer> enables = List.of(24, 26).subList(0, geometry.get().controllers());
            return new Wiring.Gpio(new Pins(25, 27, enables, List.of(23, 17, 18, 22), 12, false));
        }
        Wiring wiring = backpack ? i2c(display.get(I2C)) : gpio(display.get(GPIO));
        display.check(() -> checkReading(wiring));
        if (wiring.pins().enables().size() != geometry.get().controllers()) {
            throw display.place(backpack ? I2C : GPIO)
                    .error(
                            geometry.get().controllers() == 2
                                    ? "a 40x4 has two controllers; add e2"
                                            + (backpack ? " to a pin map under board" : "")
                                    : "only a 40x4 has a second E; remove e2");
        }
        return wiring;
    }

    private void checkReading(Wiring wiring) {
        if (display.get(READ_BACK) && wiring.speaksI2cItself()) {
            throw display.place(READ_BACK).error("a module with no backpack cannot be read; set read_back: false");
        }
        if (display.get(READ_BACK) && wiring.pins().rw() == null) {
            throw display.place(READ_BACK)
                    .error("reading needs R/W, which this wiring lacks; add rw, or set read_back: false");
        }
        if (display.get(READ_BACK) && wiring instanceof Wiring.Gpio gpio && gpio.provider() != null) {
            throw display.place(READ_BACK)
                    .error("the provider " + gpio.provider() + " can only write; remove it, or set read_back: false");
        }
    }

    private Wiring gpio(Section gpio) {
        gpio.check(() -> {
            int count = gpio.get(LINES.data).size();
            if (count != 4 && count != 8) {
                throw gpio.place(LINES.data).error("there are " + count + " pins; list 4 (D4 to D7) or 8 (D0 to D7)");
            }
        });
        String chip = gpio.find(CHIP).or(() -> display.find(GPIO_CHIP)).orElse(null);
        if (chip == null) {
            refuseHeaderNumbers(gpio);
        }
        Pins pins = LINES.read(gpio, (pin, signal) -> claims.takeLine(pin, chip, signal + " of " + id));
        String provider = gpio.get(PROVIDER);
        return new Wiring.Gpio(
                pins, chip, provider.equals("linux") ? null : provider, Math.round(1000 * gpio.get(PULSE_US)));
    }

    private static String provider(Entry entry) {
        if (entry.text().equals("sim")) {
            throw entry.error("to simulate this wiring, remove provider and set simulated: true on the display");
        }
        return entry.text();
    }

    private void refuseHeaderNumbers(Section gpio) {
        List<ConfigKey<Integer>> keys = LINES.singles.stream()
                .filter(key -> gpio.attempt(() -> gpio.find(key).isPresent()).orElse(() -> false))
                .toList();
        List<Integer> pins = new ArrayList<>(keys.stream().map(gpio::get).toList());
        gpio.check(() -> pins.addAll(gpio.get(LINES.data)));
        claims.refuseHeaderNumbers(
                pins,
                gpio.place(),
                lines -> IntStream.range(0, keys.size())
                                .mapToObj(i -> keys.get(i) + ": " + lines.get(i) + ", ")
                                .collect(Collectors.joining())
                        + "data: " + lines.subList(keys.size(), lines.size()));
    }

    private Wiring i2c(Section i2c) {
        String adapter = i2c.get(BUS).matches("[0-9]+") ? null : i2c.get(BUS);
        int bus = adapter == null ? Integer.parseInt(i2c.get(BUS)) : 0;
        if (bus == 1) {
            claims.takeI2cLines(i2c.place());
        }
        Board board = i2c.get(BOARD);
        int address = i2c.find(ADDRESS).orElse(board.usualAddress());
        i2c.compareOnReload(ADDRESS, address);
        Wiring.I2c wiring =
                new Wiring.I2c(board, bus, adapter, address, i2c.find(HZ).orElse(0));
        claims.take(i2c.place(ADDRESS), wiring.place(), id);
        return wiring;
    }

    /** A number in decimal, or an adapter's name. Text that was meant as a number, such as i2c-1, is no name. */
    private static String bus(Entry entry) {
        String text = entry.text().strip();
        return text.matches("(?i)\\P{L}*|0x.*|(/dev/)?i2c-?[0-9]+")
                ? BUS_NUMBER.read(entry).toString()
                : text;
    }

    private static int address(Entry entry) {
        // The i2cdetect tool prints addresses in hex without 0x. Read as decimal, these numbers are no backpack's
        // address, so the user must mean hex.
        if (entry.text().matches("(?i)2[0-7]|3[a-f]")) {
            throw entry.error(entry.text() + " looks like hex from i2cdetect; write 0x" + entry.text());
        }
        int address = ADDRESS_RANGE.read(entry);
        if (entry.text().matches("3[89]")) {
            entry.warn("this is decimal for 0x%1$x; if i2cdetect shows %1$d, write 0x%1$d, and otherwise 0x%1$x"
                    .formatted(address));
        }
        return address;
    }

    private static Board board(Section map) {
        Claims bits = new Claims(false);
        Pins pins = BITS.read(
                map, (pin, signal) -> bits.take(pin, "bit " + Types.whole(0, 7).read(pin), signal));
        if (pins.data().size() != 4) {
            throw map.place(BITS.data).error("there are " + pins.data().size() + " bits; list the 4 for D4 to D7");
        }
        return new Board(map.get(EXPANDER), pins);
    }
}
