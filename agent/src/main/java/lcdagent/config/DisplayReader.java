package lcdagent.config;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.device.Hardware;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.hd44780.Timing;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.picture.Color;
import org.jspecify.annotations.Nullable;

/** Reads the displays, and checks them against each other. */
final class DisplayReader {
    private final Section top;
    private final String host;
    private final WiringReader wirings = new WiringReader();

    DisplayReader(Section top, String host) {
        this.top = top;
        this.host = host;
    }

    List<DisplayConfig> read(Entry list) {
        Map<String, DisplayConfig> displays = new LinkedHashMap<>();
        for (Entry entry : list.list()) {
            Section section = entry.section(
                    "id",
                    "groups",
                    "module",
                    "size",
                    "rom",
                    "font",
                    "color",
                    "gpio",
                    "i2c",
                    "buttons",
                    "encoder",
                    "backlight",
                    "menu",
                    "remote_buttons",
                    "simulated",
                    "read_back",
                    "timing",
                    "oscillator_khz",
                    "repair_interval",
                    "resync",
                    "offline_mark_after",
                    "scroll_step",
                    "scroll_pause",
                    "locale",
                    "time_zone",
                    "time_format",
                    "date_format",
                    "values",
                    "glyphs",
                    "pages");
            DisplayConfig display = display(section);
            if (displays.put(display.id(), display) != null) {
                throw section.place("id")
                        .error("two displays have the id " + display.id()
                                + "; give each its own, and use groups to address both");
            }
        }
        if (displays.isEmpty()) {
            throw list.error("the list is empty; add a display");
        }
        return List.copyOf(displays.values());
    }

    private DisplayConfig display(Section section) {
        String id = name(section.require("id", "kitchen"));
        List<String> groups = section.find("groups").map(Entry::words).orElse(List.of()).stream()
                .map(this::name)
                .filter(group -> !group.equals(id))
                .distinct()
                .toList();
        Preset module =
                section.find("module").map(entry -> entry.choice(Preset.ALL)).orElse(null);
        Geometry geometry = geometry(section, module);
        Rom rom = section.find("rom")
                .map(entry ->
                        Rom.named(entry.text().strip()).orElseThrow(() -> entry.wrong("A00 (0A), A02 (0R), 0B or 0T")))
                .orElse(Rom.A00);
        Font font = section.find("font")
                .map(entry -> entry.choice(List.of(Font.values())))
                .orElse(Font.F5X8);
        if (font == Font.F5X11 && geometry.twoLines()) {
            throw section.place("font")
                    .error("5x11 needs one-line glass (8x1 or 16x1), and this is " + geometry + "; use 5x8");
        }
        boolean simulated = section.flag("simulated");
        boolean readBack = section.flag("read_back");
        WiringReader.Wired wired = wirings.read(section, id, geometry, simulated, readBack);
        Wiring wiring = wired.panel();
        Model model = module != null && module.oled() ? oled(section, rom, wiring) : new Model.St7066u();
        if (section.has("resync") && !(model instanceof Model.Ws0010)) {
            throw section.place("resync").error("only a WS0010 has this choice; remove it");
        }
        PanelSpec panel = new PanelSpec(
                geometry,
                font,
                model,
                timing(section, wiring, model, readBack),
                readBack,
                section.find("oscillator_khz")
                        .map(entry -> entry.number(20, 1000, "kHz"))
                        .orElse(190.0),
                repairInterval(section));
        int fallMillis = module == null ? Preset.USUAL_FALL_MILLIS : module.fallMillis();
        ContentSpec content = new ContentReader(top, section).read(geometry, font, rom, fallMillis);
        Hardware hardware = new Hardware(panel, wiring, wired.keys(), wired.dimmer(), simulated);
        return new DisplayConfig(
                id,
                groups,
                module,
                section.find("color")
                        .map(entry -> entry.choice(List.of(Color.values())))
                        .orElse(module == null ? Color.GREEN : module.color()),
                hardware,
                content,
                new ControlsReader(section, hardware, content, new PhraseReader(content.values())).read(),
                section.seconds("offline_mark_after", 0, Duration.ofMinutes(1)));
    }

    private String name(Entry entry) {
        String name = entry.text().strip().replace("{host}", host.replaceAll("[^A-Za-z0-9_-]", "-"));
        return entry.checked(() -> Topics.of(name).id());
    }

    private static Geometry geometry(Section section, @Nullable Preset module) {
        Geometry fixed = module == null ? null : module.geometry();
        if (fixed != null && !section.has("size")) {
            return fixed;
        }
        Geometry given = section.require("size", "20x4").choice(List.of(Geometry.values()));
        if (fixed != null && given != fixed) {
            throw section.place("size").error("the module " + module + " is " + fixed + "; remove size, or module");
        }
        return given;
    }

    private static Model oled(Section section, Rom rom, Wiring wiring) {
        int table = rom.ws0010Table()
                .orElseThrow(() ->
                        section.place("rom").error("the WS0010 has no table like " + rom + "; use A00, 0T or 0B"));
        if (table % 2 == 1 && wiring.pins().data().size() == 4) {
            throw section.place("rom").error("the WS0010 allows " + rom + " only on an 8-bit bus; use A00 or 0T");
        }
        return new Model.Ws0010(table, section.flag("resync"));
    }

    private static Timing timing(Section section, Wiring wiring, Model model, boolean readBack) {
        boolean gpio = wiring instanceof Wiring.Gpio;
        boolean oled = model instanceof Model.Ws0010;
        Timing timing = section.find("timing")
                .map(entry -> entry.choice(List.of(Timing.values())))
                .orElse(!readBack || !gpio ? Timing.FIXED : oled ? Timing.BUSY_FLAG : Timing.MEASURED);
        Entry place = section.place("timing");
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

    private static Duration repairInterval(Section section) {
        Duration interval = section.seconds("repair_interval", 0, Duration.ofSeconds(10));
        if (!interval.isZero() && interval.toMillis() < 50) {
            throw section.place("repair_interval").wrong("0 for none, or at least 0.05 seconds");
        }
        return interval;
    }
}
