package lcdagent.screen.menu;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.screen.actions.Key;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Row;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.Resolver;
import lcdagent.screen.pages.View;
import lcdagent.screen.readings.Reading;
import org.jspecify.annotations.Nullable;

/** Where the user is in the menu, and what the four keys do there. Times are in nanoseconds. */
public final class Menu {
    private static final long IDLE = TimeUnit.SECONDS.toNanos(30);
    private static final long SENT_SHOWN = TimeUnit.SECONDS.toNanos(2);
    private static final int NOT_EDITING = -1;

    public interface Publisher {
        /** Returns whether the message went out. The payload is null if it lacks a reading. */
        boolean publish(Target target, @Nullable String payload);
    }

    /** @param top the first item on the glass */
    private record Level(List<MenuItem> items, int chosen, int top) {}

    private final List<MenuItem> root;
    private final boolean numbersWrap;
    private final ContentSpec settings;
    private final Publisher publisher;
    private final Deque<Level> levels = new ArrayDeque<>();
    private final SettingStates states = new SettingStates();

    /** The position that the chosen setting would be set to; for an item to confirm, 0 while it asks. */
    private int edit = NOT_EDITING;

    private long lastKey;
    private long sentUntil;

    /**
     * @param numbersWrap for a display with no key for previous, where the only way down is round
     */
    public Menu(List<MenuItem> root, boolean numbersWrap, ContentSpec settings, Publisher publisher) {
        this.root = root;
        this.numbersWrap = numbersWrap;
        this.settings = settings;
        this.publisher = publisher;
    }

    /** After a reload, an unchanged setting keeps what it last sent, and an unchanged menu stays open. */
    public void takeOver(Menu old) {
        states.takeOver(old.states, root);
        if (root.equals(old.root)) {
            levels.addAll(old.levels);
            edit = old.edit;
            lastKey = old.lastKey;
            sentUntil = old.sentUntil;
        } else {
            close();
        }
    }

    public boolean isOpen(long now) {
        if (!levels.isEmpty() && now - lastKey >= IDLE) {
            close();
        }
        return !levels.isEmpty();
    }

    /** Does nothing if the menu has no items. */
    public void open(long now) {
        lastKey = now;
        enter(root);
    }

    public void close() {
        levels.clear();
        states.stopWaiting();
        edit = NOT_EDITING;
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

    /** Only while it is open. */
    public void press(Key key, Resolver resolver, long now) {
        lastKey = now;
        sentUntil = 0;
        MenuItem item = levels.getFirst().items().get(levels.getFirst().chosen());
        int editing = edit;
        edit = NOT_EDITING;
        int by = key == Key.NEXT ? 1 : -1;
        switch (key) {
            case SELECT -> select(item, editing, resolver, now);
            case NEXT, PREVIOUS -> {
                if (editing != NOT_EDITING && item instanceof MenuItem.Setting setting) {
                    edit = step(setting.range(), editing + by);
                } else {
                    move(by);
                }
            }
            case BACK -> {
                if (editing == NOT_EDITING) {
                    leave();
                }
            }
        }
    }

    private int step(Range range, int position) {
        return range instanceof Range.Steps && !numbersWrap
                ? Math.clamp(position, 0, range.size() - 1)
                : Math.floorMod(position, range.size());
    }

    private void move(int by) {
        Level level = levels.pop();
        int chosen = Math.floorMod(level.chosen() + by, level.items().size());
        levels.push(new Level(
                level.items(),
                chosen,
                Math.clamp(level.top(), chosen - settings.geometry().rows() + 1, chosen)));
    }

    private void select(MenuItem item, int editing, Resolver resolver, long now) {
        switch (item) {
            case MenuItem.Info _ -> {}
            case MenuItem.Back _ -> leave();
            case MenuItem.Submenu submenu -> enter(submenu.items());
            case MenuItem.Publish publish -> {
                if (publish.confirm() && editing == NOT_EDITING) {
                    edit = 0;
                } else if (publisher.publish(publish.target(), resolver.payload(publish.payload()))) {
                    sentUntil = now + SENT_SHOWN;
                }
            }
            case MenuItem.Setting setting -> {
                int present = states.position(setting, resolver);
                int wanted = setting.range() instanceof Range.Switch ? 1 - present : editing;
                if (wanted == NOT_EDITING) {
                    edit = present;
                } else if (publisher.publish(setting.target(), setting.range().payload(wanted))) {
                    states.sent(setting, wanted, resolver, now);
                }
            }
        }
    }

    /** The menu in place of the view's cells. Only while it is open. */
    public View over(View view, Resolver resolver, long now) {
        long due = Math.min(
                Math.min(lastKey + IDLE, states.review(resolver, now)), now < sentUntil ? sentUntil : Now.NEVER);
        Level level = levels.getFirst();
        List<Line> lines = new ArrayList<>();
        for (int i = level.top();
                i
                        < Math.min(
                                level.items().size(),
                                level.top() + settings.geometry().rows());
                i++) {
            lines.add(line(level.items().get(i), i == level.chosen(), resolver, now));
        }
        List<Row> rows = settings.sheet(
                        Frame.of(lines), Edits.NONE, view.scene().content().glyphs())
                .screenful(0);
        int chosen = level.chosen() - level.top();
        Row row = rows.get(chosen);
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            cells.addAll(rows.get(i).cells(i == chosen ? settings.scroll().offset(row, now - lastKey) : 0));
        }
        cells.set(chosen * settings.geometry().columns(), new Cell.Fixed('>', '>', false));
        if (row.travel() > 0) {
            due = Math.min(due, lastKey + settings.scroll().nextMove(row, now - lastKey));
        }
        return view.covered(cells, Math.min(due, resolver.nextChange()));
    }

    /** Its first cell is left for the pointer. */
    private Line line(MenuItem item, boolean chosen, Resolver resolver, long now) {
        boolean editing = chosen && edit != NOT_EDITING;
        String right = switch (item) {
            case MenuItem.Info _, MenuItem.Back _ -> "";
            case MenuItem.Submenu _ -> ">";
            case MenuItem.Publish _ -> editing ? "Sure?" : chosen && now < sentUntil ? "Sent" : "";
            case MenuItem.Setting setting ->
                editing
                        ? "[" + shown(Reading.of(setting.range().payload(edit))) + setting.unit() + "]"
                        : reported(setting, resolver) + states.mark(setting, now);
        };
        // Beside less than four cells of label the whole row would scroll, and take what is being changed out of sight.
        String label = editing && settings.geometry().columns() - right.length() < 4 ? "" : resolver.text(item.label());
        boolean touching = !right.isEmpty() && !label.isEmpty();
        return Line.of(" " + label + (touching ? " " : ""))
                .withRight(right)
                .withOverflow(chosen ? Overflow.SCROLL : Overflow.CLIP);
    }

    private String reported(MenuItem.Setting setting, Resolver resolver) {
        Reading reading = states.reported(setting, resolver);
        if (reading.isMissing()) {
            return reading.text();
        }
        return setting.range() instanceof Range.Switch
                ? (states.position(setting, resolver) == 1 ? "ON" : "OFF")
                : shown(reading) + setting.unit();
    }

    private String shown(Reading reading) {
        return reading.number().isPresent()
                ? reading.text().replace('.', settings.formats().decimalMark())
                : reading.text();
    }
}
