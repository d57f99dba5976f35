package lcdagent.config;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.sections.AccessoryReader;
import lcdagent.config.sections.ButtonReader;
import lcdagent.config.sections.Claims;
import lcdagent.config.sections.ContentReader;
import lcdagent.config.sections.ControlsReader;
import lcdagent.config.sections.FormatsReader;
import lcdagent.config.sections.OnStopReader;
import lcdagent.config.sections.Preset;
import lcdagent.config.sections.WiringReader;
import lcdagent.device.Hardware;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.hd44780.Timing;
import lcdagent.device.keys.KeyWiring;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.core.OnStop;
import lcdagent.screen.picture.Color;

/** Reads each entry of {@code displays}, and checks that no two displays share an id, a GPIO line or an I2C address. */
final class DisplayReader {
    static final String SIZE_WRONG_NAMES = "cols|columns|rows|width|height|dimensions|geometry";

    private static final Type<String> NAME = Types.scalar("a name", DisplayReader::name);

    private static final KeyTable KEYS = new KeyTable("A display");
    private static final ConfigKey<String> ID = KEYS.restarts(
                    "id",
                    NAME,
                    "Its name in topics: up to 64 letters, digits, `_` and `-`, unique on the broker. `{host}` is the host's short name.")
            .required("kitchen")
            .mistakenAs("name");
    private static final ConfigKey<List<String>> GROUPS = KEYS.restarts(
                    "groups",
                    NAME.words(),
                    "Further names that it answers to. With `[all]`, it also takes `lcd/all/set/text`.")
            .orElse("[]");
    private static final ConfigKey<Preset> MODULE = KEYS.restarts(
            "module",
            Types.choice(Preset.ALL),
            "A [preset](wiring.md#modules), which gives the size, the colour and the scroll step.");
    private static final ConfigKey<Geometry> SIZE = KEYS.restarts(
                    "size",
                    Types.choice(List.of(Geometry.values())),
                    "The columns and rows. It is required unless the `module` gives it.")
            .example("20x4")
            .mistakenAs(SIZE_WRONG_NAMES, "give the columns and the rows together, as in size: 20x4");
    private static final ConfigKey<Rom> ROM = KEYS.live(
                    "rom",
                    Types.scalar(
                            "`A00` (`0A`), `A02` (`0R`), `0B` or `0T`", DisplayReader::rom, "A00", "A02", "0B", "0T"),
                    "The character set that is built into it. `setup` and `doctor` find out which. A change restarts a WS0010.")
            .orElse(Rom.A00)
            .mistakenAs("charmap");
    private static final ConfigKey<Font> FONT = KEYS.restarts(
                    "font",
                    Types.choice(List.of(Font.values())),
                    "The dots of a cell. `5x11` needs an `8x1` or a `16x1`.")
            .orElse(Font.F5X8);
    private static final ConfigKey<Color> COLOR = KEYS.live(
            "color",
            Types.choice(List.of(Color.values())),
            "How the console and the image draw it. The default is `green`, or the `module`'s.");
    private static final ConfigKey<Timing> TIMING = KEYS.restarts(
            "timing",
            Types.choice(List.of(Timing.values())),
            "How writes are [paced](reliability.md#timing). The default is `measured` with `read_back` on GPIO, or else `fixed`.");
    private static final ConfigKey<Double> OSCILLATOR_KHZ = KEYS.restarts(
                    "oscillator_khz",
                    Types.number(20, 1000, "kHz"),
                    "The slowest controller that `fixed` allows for. A few old modules need 120, or even 100.")
            .orElse(190);
    private static final ConfigKey<Duration> REPAIR_INTERVAL = KEYS.restarts(
                    "repair_interval",
                    Types.time(0).then(DisplayReader::repairInterval),
                    "The time between [repairs](reliability.md#the-panel), which write everything again unseen. 0 is never.")
            .orElse(10);
    private static final ConfigKey<Boolean> RESYNC = KEYS.restarts(
                    "resync", Types.FLAG, "Whether a repair also resynchronises a [WS0010](wiring.md#modules).")
            .orElse(false);
    private static final ConfigKey<Duration> OFFLINE_MARK_AFTER = KEYS.live(
                    "offline_mark_after",
                    Types.time(0),
                    "How long the broker, or a Home Assistant that the display uses, may be away before the last cell shows `!`. Your pages then replace the [waiting screen](reliability.md#the-broker). 0 is never.")
            .orElse(60);

    static {
        KEYS.include(WiringReader.KEYS, ContentReader.KEYS, ControlsReader.KEYS, FormatsReader.KEYS);
    }

    private static final ConfigKey<OnStop> ON_STOP = KEYS.live(
                    "on_stop",
                    OnStopReader.TYPE,
                    "What [a stopped agent](reliability.md#when-the-agent-stops) leaves on the display.")
            .orElse("keep");

    /**
     * The type of one entry of {@code displays}. Each display is read in its own context, because the names of its
     * values and pages apply to that display alone.
     */
    static final Type<Section> TYPE = Type.of(new Shape.Mapping(KEYS), outer -> {
        Entry entry = outer.inDisplayContext();
        Section display = new Section(entry, KEYS, entry.mapping());
        new ContentReader(display).declareNames();
        return display.readAll();
    });

    private final Section top;
    private final Claims real = new Claims(false);
    private final Set<String> ids = new HashSet<>();

    DisplayReader(Section top) {
        this.top = top;
    }

    List<DisplayConfig> read(List<Section> sections) {
        return Section.each(sections, this::display);
    }

    /**
     * Builds one display's configuration. Each part is read separately, so that a mistake in one part does not hide
     * mistakes in another.
     */
    private DisplayConfig display(Section display) {
        display.check(() -> claimId(display));
        Supplier<Geometry> geometry = display.attempt(() -> geometry(display));
        Supplier<Font> font = display.attempt(() -> font(display, geometry));
        ContentReader content = new ContentReader(display);
        display.check(() -> content.checkCursors(geometry.get()));
        Supplier<Map<String, Glyph>> glyphs = display.attempt(() -> content.glyphs(font.get()));
        Supplier<ControlsSpec> controls = display.attempt(() -> ControlsReader.read(display));
        Hardware hardware = hardware(display, geometry, font);
        display.check(() -> ButtonReader.warnOfUselessBindings(display, controls.get(), hardware));
        String id = display.get(ID);
        Optional<Preset> module = display.find(MODULE);
        return new DisplayConfig(
                id,
                display.get(GROUPS).stream()
                        .filter(it -> !it.equals(id))
                        .distinct()
                        .toList(),
                module.orElse(null),
                display.find(COLOR).orElse(module.map(Preset::color).orElse(Color.GREEN)),
                hardware,
                content.read(
                        geometry.get(),
                        font.get(),
                        display.get(ROM),
                        module.map(Preset::fallMillis).orElse(Preset.DEFAULT_FALL_MILLIS),
                        glyphs.get(),
                        new FormatsReader(top, display).read()),
                controls.get(),
                display.get(OFFLINE_MARK_AFTER),
                display.get(ON_STOP),
                List.copyOf(display.context().tolerated),
                new FixedSettings(
                        top.context().fixedSettings(), display.context().fixedSettings()));
    }

    private Hardware hardware(Section display, Supplier<Geometry> geometry, Supplier<Font> font) {
        boolean simulated = display.get(WiringReader.SIMULATED);
        Claims claims = simulated ? new Claims(true) : real;
        String id = display.attempt(() -> display.get(ID)).orElse(() -> "a display");
        Supplier<Wiring> wiring = display.attempt(() -> new WiringReader(display, id, claims).read(geometry));
        AccessoryReader accessories = new AccessoryReader(display, id, claims);
        Supplier<KeyWiring> keys = display.attempt(accessories::keys);
        Supplier<Optional<DimmerWiring>> dimmer = display.attempt(accessories::dimmer);
        Supplier<Timing> timing = display.attempt(() -> timing(display));
        Model model = model(display, wiring);
        PanelSpec panel = new PanelSpec(
                geometry.get(),
                font.get(),
                model,
                timing.get(),
                display.get(WiringReader.READ_BACK),
                display.get(OSCILLATOR_KHZ),
                display.get(REPAIR_INTERVAL));
        return new Hardware(panel, wiring.get(), keys.get(), dimmer.get().orElse(null), simulated);
    }

    private void claimId(Section display) {
        if (!ids.add(display.get(ID))) {
            throw display.place(ID)
                    .error("two displays have the id " + display.get(ID)
                            + "; give each its own, and use groups to address both");
        }
    }

    private static String name(Entry entry) {
        String host = entry.context().environment.host().replaceAll("[^A-Za-z0-9_-]", "-");
        return Topics.of(entry.text().strip().replace("{host}", host)).id();
    }

    private static Rom rom(Entry entry) {
        return Rom.named(entry.text().strip()).orElseThrow(() -> entry.errorExpecting("A00 (0A), A02 (0R), 0B or 0T"));
    }

    private static Geometry geometry(Section display) {
        Optional<Preset> module = display.find(MODULE);
        Geometry fixed = module.map(Preset::geometry).orElse(null);
        if (fixed == null) {
            return display.get(SIZE);
        }
        if (display.find(SIZE).orElse(fixed) != fixed) {
            throw display.place(SIZE).error("the module " + module.get() + " is " + fixed + "; remove size, or module");
        }
        display.compareOnReload(SIZE, fixed);
        return fixed;
    }

    private static Font font(Section display, Supplier<Geometry> geometry) {
        if (display.get(FONT) == Font.F5X11 && geometry.get().twoLines()) {
            throw display.place(FONT)
                    .error("5x11 needs one-line glass (8x1 or 16x1), and this is " + geometry.get() + "; use 5x8");
        }
        return display.get(FONT);
    }

    private static boolean isOled(Section display) {
        return display.find(MODULE).filter(Preset::oled).isPresent();
    }

    private static Model model(Section display, Supplier<Wiring> wiring) {
        if (!isOled(display)) {
            if (display.has(RESYNC)) {
                throw display.place(RESYNC).error("only a WS0010 has this choice; remove it");
            }
            return new Model.St7066u();
        }
        Rom rom = display.get(ROM);
        // A WS0010 controller is told its character table only during initialisation, so a change of rom needs a
        // restart.
        display.compareOnReload(ROM, rom);
        int table = rom.ws0010Table()
                .orElseThrow(
                        () -> display.place(ROM).error("the WS0010 has no table like " + rom + "; use A00, 0T or 0B"));
        if (table % 2 == 1 && wiring.get().pins().data().size() == 4) {
            throw display.place(ROM).error("the WS0010 allows " + rom + " only on an 8-bit bus; use A00 or 0T");
        }
        return new Model.Ws0010(table, display.get(RESYNC));
    }

    private static Timing timing(Section display) {
        boolean gpio = !display.has(WiringReader.I2C);
        boolean readBack = display.get(WiringReader.READ_BACK);
        boolean oled = isOled(display);
        Timing timing = display.find(TIMING)
                .orElse(!readBack || !gpio ? Timing.FIXED : oled ? Timing.BUSY_FLAG : Timing.MEASURED);
        display.compareOnReload(TIMING, timing);
        Entry place = display.place(TIMING);
        if (timing != Timing.FIXED && !gpio) {
            throw place.error("I2C is too slow to poll the busy flag; use fixed");
        }
        if (timing != Timing.FIXED && !readBack) {
            throw place.error(
                    timing
                            + " reads the busy flag; use fixed, or set read_back: true if the logic is 3.3 V or has a level shifter");
        }
        if (timing == Timing.MEASURED && oled) {
            throw place.error("the WS0010's Return Home does not tell its speed; use busy-flag or fixed");
        }
        return timing;
    }

    private static Duration repairInterval(Entry entry, Duration interval) {
        if (!interval.isZero() && interval.toMillis() < 50) {
            throw entry.errorExpecting("0 for none, or at least 0.05 seconds");
        }
        return interval;
    }
}
