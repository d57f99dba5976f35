package lcdagent.cli.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import lcdagent.cli.terminal.TerminalView;
import lcdagent.config.Config;
import lcdagent.glass.Light;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Command;
import lcdagent.protocol.Text;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.DisplaySpec;
import lcdagent.screen.core.View;
import lcdagent.screen.layout.Row;
import lcdagent.screen.menu.SwitchAdvice;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Rotation;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.EntityFunctions;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueStatus;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;

/** One display's configured pages and its values at one time, drawn as text. */
final class Preview {
    private final String id;
    private final ContentSpec spec;
    private final ControlsSpec controls;
    private final DisplayCore core;
    private final Now now;
    private final View view;
    private final Scene scene;

    /** The core must have its readings, and no page must have had a turn in it yet. */
    Preview(DisplaySpec display, DisplayCore core, Now now) {
        id = display.id();
        spec = display.content();
        controls = display.controls();
        this.core = core;
        this.now = now;
        view = core.view(now);
        scene = core.pages().scene();
    }

    /**
     * Every page, and then every value.
     *
     * @param showing the page to mark as having its turn, or empty
     * @param whyWaiting explains a value for which nothing has come
     */
    List<String> lines(String showing, Function<Value, String> whyWaiting) {
        List<String> lines = new ArrayList<>();
        if (spec.pages().isEmpty()) {
            lines.add(id + " has no pages; add some, as in pages: {main: Hello}");
        }
        Set<String> turns = new Rotation(spec, scene).names();
        for (String name :
                spec.pages().keySet().stream().sorted(spec.turnOrder()).toList()) {
            String note = scene.hidden().contains(name)
                    ? " (not shown: its when is false)"
                    : turns.contains(name) ? "" : " (not shown: another page has a higher priority)";
            lines.add(id + ", page " + name + note + (name.equals(showing) && turns.size() > 1 ? " (its turn)" : ""));
            lines.addAll(page(name));
        }
        Resolver resolver = core.readings().at(now);
        if (!controls.backlight().equals(BacklightRules.NONE)) {
            lines.add(backlight());
        }
        SwitchAdvice switches = new SwitchAdvice(controls.menu());
        for (Value value : spec.values()) {
            ValueStatus state = switches.status(value, core.readings().state(value.name()), now.nanos());
            lines.add(Text.escape(value.name()
                    + switch (state) {
                        case ValueStatus.Ok _ -> " = " + Text.shorten(shown(value, resolver), 60);
                        case ValueStatus.Waiting(String hint) ->
                            ": " + (hint.isEmpty() ? whyWaiting.apply(value) : hint);
                        case ValueStatus.Stale _ -> ": stale; its last reading is older than stale_after";
                        case ValueStatus.Trouble(String sentence) -> ": " + sentence;
                    }));
        }
        lines.addAll(templateFailures(core));
        return lines;
    }

    private static String shown(Value value, Resolver resolver) {
        return value.source() instanceof Source.StateObject
                ? new EntityFunctions(value.name(), resolver.reading(value.name())).state()
                : resolver.shown(value.name());
    }

    private String backlight() {
        Light light = view.light();
        return !light.lit()
                ? "The backlight is dark."
                : "The backlight is lit, at " + light.percent() + "%"
                        + (controls.backlight().color() == null ? "." : ", in #%06x.".formatted(light.rgb()));
    }

    /** What follows the last display. */
    static List<String> footnotes(Config config, LocalHost host) {
        List<String> lines = new ArrayList<>();
        host.absences()
                .forEach((figure, reason) ->
                        lines.add("The figure " + figure.replaceFirst(" ", " of ") + " is missing: " + reason + "."));
        config.warnings().forEach(warning -> lines.add("Warning: " + warning));
        return lines.stream().map(Text::escape).toList();
    }

    static List<String> templateFailures(DisplayCore core) {
        return core.readings().templateFailures().entrySet().stream()
                .map(it -> Text.escape("The template at " + it.getKey() + " failed: " + it.getValue() + "."))
                .toList();
    }

    /** Draws every screenful of the page. */
    private List<String> page(String name) {
        core.pages().restore(scene);
        core.pages().turnTo(name, now);
        List<View> views = new ArrayList<>(List.of(core.view(now)));
        for (int left = core.pages().scene().screenfuls() - 1; left > 0; left--) {
            core.pages().apply(Command.Action.NEXT, now);
            views.add(core.view(now));
        }
        return framed(spec, views);
    }

    /** A row that scrolls is drawn at its start, marked, and printed whole below the frame. */
    static List<String> framed(ContentSpec spec, List<View> views) {
        List<String> lines = frame(spec, views);
        int line = 0;
        for (View view : views) {
            line++; // The edge above the screenful.
            for (Row row : view.rows()) {
                if (row.travel() > 0) {
                    lines.set(line, lines.get(line) + " scrolls");
                    lines.add("In full: " + Text.escape((Cell.text(row.moving()) + Cell.text(row.fixed())).strip()));
                }
                line++;
            }
        }
        return lines;
    }

    private static List<String> frame(ContentSpec spec, List<View> views) {
        int columns = spec.geometry().columns();
        String edge = "─".repeat(columns);
        Encoder encoder = new Encoder(spec.geometry(), spec.font());
        List<String> lines = new ArrayList<>();
        for (View view : views) {
            lines.add(lines.isEmpty() ? "┌" + edge + "┐" : "├" + edge + "┤");
            List<Cell> cells =
                    encoder.encode(view.cells(), Encoder.Encoded.NOTHING).shown();
            for (int at = 0; at < cells.size(); at += columns) {
                lines.add("│" + TerminalView.cells(Cell.text(cells.subList(at, at + columns))) + "│");
            }
        }
        lines.add("└" + edge + "┘");
        return lines;
    }
}
