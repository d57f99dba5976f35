package lcdagent.screen.menu;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.NavigationKey;
import lcdagent.screen.actions.Request;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Row;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Tracks where the user is in the menu, and handles next, previous, select and back there. Times are in nanoseconds.
 */
public final class Menu {
    private static final long NOTE_SHOWN = TimeUnit.SECONDS.toNanos(2);

    /**
     * A menu item that the user has selected, and whose action is to be performed.
     *
     * @param value the value that the user chose, if the item is a setting
     */
    public record Selection(
            MenuItem item, Action action, @Nullable Reading value) {}

    /** One open menu or submenu, with the index of the item at the pointer and of the first item on the display. */
    private record Level(List<MenuItem> items, int chosen, int top) {}

    /** What the user is doing with the menu item at the pointer, such as editing or confirming it. */
    private sealed interface Mode {
        Mode BROWSING = new Browsing();

        record Browsing() implements Mode {}

        record Editing(Edit edit) implements Mode {}

        record Confirming() implements Mode {}

        /** The menu item shows a short note, such as "Sent", for a moment after the user has selected it. */
        record ShowingNote(String note) implements Mode {}
    }

    private final Reloadable<MenuSpec> spec;
    private final Reloadable<ContentSpec> contentSpec;
    private final Deque<Level> levels = new ArrayDeque<>();
    private final SettingStates states = new SettingStates();
    private Mode mode = Mode.BROWSING;
    private long lastKey;

    public Menu(Reloadable<MenuSpec> spec, Reloadable<ContentSpec> contentSpec) {
        this.spec = spec;
        this.contentSpec = contentSpec;
    }

    /** Closes the menu after a reload has changed its items. A setting that is still there keeps what it last sent. */
    public void itemsChanged() {
        close();
        states.keepOnly(spec.get().allItems().collect(Collectors.toSet()));
    }

    public boolean isOpen(long now) {
        if (!levels.isEmpty() && now >= closesAt()) {
            close();
        }
        return !levels.isEmpty();
    }

    private long closesAt() {
        return spec.get().timeout() == null
                ? Now.NEVER
                : lastKey + spec.get().timeout().toNanos();
    }

    public boolean isEditing(long now) {
        return isOpen(now) && mode instanceof Mode.Editing;
    }

    /** Opens the menu at its first item. A menu with no items stays closed. */
    public void open(long now) {
        lastKey = now;
        enter(spec.get().items());
    }

    public void close() {
        levels.clear();
        states.stopWaiting();
        mode = Mode.BROWSING;
    }

    private void enter(List<MenuItem> items) {
        if (!items.isEmpty()) {
            levels.push(new Level(items, 0, 0));
        }
    }

    private void leave() {
        if (levels.size() == 1) {
            close();
        } else {
            levels.pop();
        }
    }

    /**
     * Handles a navigation key in the open menu. Returns the item whose action is to be performed, or null.
     *
     * @param stride how many steps next or previous may move a number that is being edited
     */
    public @Nullable Selection press(NavigationKey key, int stride, Resolver resolver, long now) {
        lastKey = now;
        Mode before = mode;
        mode = Mode.BROWSING;
        int by = key == NavigationKey.NEXT ? 1 : -1;
        if (key == NavigationKey.SELECT) {
            return select(levels.getFirst().items().get(levels.getFirst().chosen()), before, resolver);
        } else if (key.moves() && before instanceof Mode.Editing(Edit edit)) {
            mode = new Mode.Editing(edit.moved(by * stride, spec.get().numbersWrap()));
        } else if (key.moves()) {
            move(by);
        } else if (!(before instanceof Mode.Editing || before instanceof Mode.Confirming)) {
            leave();
        }
        return null;
    }

    private void move(int by) {
        Level level = levels.pop();
        int chosen = Math.floorMod(level.chosen() + by, level.items().size());
        levels.push(new Level(
                level.items(),
                chosen,
                Math.clamp(level.top(), chosen - contentSpec.get().geometry().rows() + 1, chosen)));
    }

    private @Nullable Selection select(MenuItem item, Mode before, Resolver resolver) {
        switch (item) {
            case MenuItem.Info _ -> {}
            case MenuItem.Back _ -> leave();
            case MenuItem.Submenu submenu -> enter(submenu.items());
            case MenuItem.Trigger trigger -> {
                if (!trigger.confirm() || before instanceof Mode.Confirming) {
                    return new Selection(item, trigger.action(), null);
                }
                mode = new Mode.Confirming();
            }
            case MenuItem.Setting setting -> {
                if (before instanceof Mode.Editing(Edit(Range range, int position))) {
                    return new Selection(item, setting.action(), range.value(position));
                }
                Range range = setting.options().range(resolver);
                if (range instanceof Range.Switch) {
                    return new Selection(
                            item, setting.action(), range.value(1 - states.position(setting, range, resolver)));
                }
                mode = range.size() == 0
                        ? new Mode.ShowingNote("No options")
                        : new Mode.Editing(new Edit(range, states.position(setting, range, resolver)));
            }
        }
        return null;
    }

    /**
     * Notes that the selected item's request was sent. A setting remembers the value, and any other item shows "Sent".
     */
    public void sent(Selection selection, Request request, Resolver resolver, long now) {
        if (selection.item() instanceof MenuItem.Setting setting && selection.value() != null) {
            states.sent(setting, selection.value(), request, resolver, now);
        } else {
            mode = new Mode.ShowingNote("Sent");
        }
    }

    /** Notes that a request failed, so that its menu setting stops showing the sent value or waiting for an answer. */
    public void failed(Request request) {
        states.failed(request);
    }

    /** Returns the menu, drawn in place of the page. The menu must be open. */
    public Screenful over(Screenful page, SortedMap<String, Glyph> glyphs, Resolver resolver, long now) {
        if (mode instanceof Mode.ShowingNote && now >= lastKey + NOTE_SHOWN) {
            mode = Mode.BROWSING;
        }
        long due = Math.min(
                Math.min(closesAt(), states.review(resolver, now)),
                mode instanceof Mode.ShowingNote ? lastKey + NOTE_SHOWN : Now.NEVER);
        Level level = levels.getFirst();
        int end = Math.min(
                level.items().size(), level.top() + contentSpec.get().geometry().rows());
        List<Line> lines = new ArrayList<>();
        for (int i = level.top(); i < end; i++) {
            lines.add(line(level.items().get(i), i == level.chosen(), resolver, now));
        }
        List<Row> rows =
                contentSpec.get().sheet(Frame.of(lines), Edits.NONE, glyphs).screenful(0);
        int chosen = level.chosen() - level.top();
        Row row = rows.get(chosen);
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            cells.addAll(
                    rows.get(i).cells(i == chosen ? contentSpec.get().scroll().offset(row, now - lastKey) : 0));
        }
        cells.set(chosen * contentSpec.get().geometry().columns(), new Cell.Fixed('>', '>', false));
        if (row.travel() > 0) {
            due = Math.min(due, lastKey + contentSpec.get().scroll().nextMove(row, now - lastKey));
        }
        return page.covered(rows, cells, Math.min(due, resolver.nextChange()));
    }

    /** Makes the line of one menu item. The first cell of the line is left blank for the pointer. */
    private Line line(MenuItem item, boolean chosen, Resolver resolver, long now) {
        String right = switch (chosen ? mode : Mode.BROWSING) {
            case Mode.Editing(Edit(Range range, int position)) ->
                "[" + shown(range.label(position), range.value(position)) + ((MenuItem.Setting) item).unit() + "]";
            case Mode.Confirming _ -> "Sure?";
            case Mode.ShowingNote(String note) -> note;
            case Mode.Browsing _ ->
                item instanceof MenuItem.Setting setting
                        ? reported(setting, resolver) + states.mark(setting, now)
                        : item instanceof MenuItem.Submenu ? ">" : "";
        };
        // The label is dropped if under four cells are left for it, or the value being edited would scroll out of
        // sight.
        boolean asks = chosen && (mode instanceof Mode.Editing || mode instanceof Mode.Confirming);
        String label =
                asks && contentSpec.get().geometry().columns() - right.length() < 4 ? "" : resolver.text(item.label());
        boolean touching = !right.isEmpty() && !label.isEmpty();
        return Line.of(" " + label + (touching ? " " : ""))
                .withRight(right)
                .withOverflow(chosen ? Overflow.SCROLL : Overflow.CLIP);
    }

    private String reported(MenuItem.Setting setting, Resolver resolver) {
        Reading reading = states.reported(setting, resolver);
        Range range = setting.options().range(resolver);
        if (reading.isMissing() || range.size() == 0) {
            return shown(null, reading);
        }
        int position = states.position(setting, range, resolver);
        if (range instanceof Range.Switch toggle) {
            if (!states.isOnOrOff(setting, toggle, resolver)) {
                return shown(null, reading);
            }
            return position == 1 ? "ON" : "OFF";
        }
        return shown(states.isAt(setting, range.value(position), resolver) ? range.label(position) : null, reading)
                + setting.unit();
    }

    private String shown(@Nullable String label, Reading value) {
        if (label != null) {
            return label;
        }
        return value.number().isPresent()
                ? value.text().replace('.', contentSpec.get().formats().decimalMark())
                : value.text();
    }
}
