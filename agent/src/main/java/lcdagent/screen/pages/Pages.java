package lcdagent.screen.pages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Stream;
import lcdagent.protocol.Command;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Rgb;
import lcdagent.protocol.Status;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Sheet;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ReadingStore;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;

/** Keeps a display's published pages and notifications, and decides which page or notification shows at each time. */
public final class Pages {
    /**
     * The most page turns replayed after the display has stalled. After that many, the pages skip to the present time.
     */
    private static final int MOST_EVENTS_CAUGHT_UP = 8;

    private final Reloadable<ContentSpec> spec;
    private final Reloadable<SheetCache> sheets;
    private final ReadingStore readings;
    private Scene current;

    public Pages(Reloadable<ContentSpec> spec, ReadingStore readings, Now now) {
        this.spec = spec;
        this.readings = readings;
        sheets = spec.map(SheetCache::new);
        current = Scene.of(Content.EMPTY, now);
    }

    public Scene scene() {
        return current;
    }

    /** Replaces the whole scene, as with one from the state file, or with the one from before a refused message. */
    public void restore(Scene scene) {
        current = scene;
    }

    /** Replaces the published brightness and colour, which are kept and saved with the pages. */
    public void setDimming(Dimming dimming) {
        current = current.dimmed(dimming);
    }

    /** Lists the published and the configured pages in the order of their turns, for the status. */
    public List<Status.Page> list() {
        return new Rotation(spec.get(), current).list();
    }

    /** Lists the lines of the configured page main that sent text lies over, for the status. */
    public List<Integer> sentLines() {
        return new Rotation(spec.get(), current).sentLines();
    }

    /** Applies a command to the pages. Throws a {@link Refusal} if it does not suit this display or exceeds a limit. */
    public void apply(Command command, Now now) {
        Scene scene = hide(caughtUp(current, now), readings.at(now));
        Scene next = afterCommand(scene, command, now);
        // If the only page was just updated and a second page is added before the next draw, the first keeps a whole
        // turn.
        boolean joined = next.content().pages().size() > scene.content().pages().size()
                && rotation(scene).equals(Set.of(scene.page()));
        current = joined ? settle(scene, readings.at(now)).with(next.content()) : next;
    }

    private Scene afterCommand(Scene scene, Command command, Now now) {
        ContentEditor editor = new ContentEditor(spec.get());
        Content content = scene.content();
        return switch (command) {
            case Command.SetText(String text) ->
                scene.with(editor.setPage(content, Command.MAIN, Frame.text(text), now));
            case Command.SetFrame(Frame frame) -> scene.with(editor.setPage(content, Command.MAIN, frame, now));
            case Command.SetLine(int line, String text) -> scene.with(editor.setLine(content, line, text, now));
            case Command.SetAt(int line, int column, String text) ->
                scene.with(editor.setAt(content, line, column, text, now));
            case Command.SetPage(String name, Frame frame) -> scene.with(editor.setPage(content, name, frame, now));
            case Command.DeletePage(String name) -> scene.with(editor.deletePage(content, name));
            case Command.SetGlyph(String name, Glyph glyph) -> scene.with(editor.setGlyph(content, name, glyph));
            case Command.DeleteGlyph(String name) -> scene.with(content.withGlyph(name, null));
            case Command.SetBacklight(boolean on) -> scene.with(content.withSwitches(on, content.power()));
            case Command.SetPower(boolean on) -> scene.with(content.withSwitches(content.backlight(), on));
            case Command.Toggle.POWER -> scene.with(content.withSwitches(content.backlight(), !content.power()));
            // Toggling the backlight is left to the Backlight class, which alone knows whether the light is on.
            case Command.Toggle.BACKLIGHT -> scene;
            case Command.Notify(Frame frame) -> enqueue(scene, frame, now);
            case Command.Action.NEXT -> turn(settle(scene, readings.at(now)), 1);
            case Command.Action.PREVIOUS -> turn(settle(scene, readings.at(now)), -1);
            case Command.Action.DISMISS -> scene.withoutFirstNotification();
            case Command.Action.CLEAR -> scene.with(content.withPages(Map.of())).withNotifications(List.of());
            case Command.SetBrightness(int percent) -> scene.dimmed(new Dimming(percent, null).or(content.dimming()));
            case Command.SetBacklightColor(Rgb color) -> scene.dimmed(new Dimming(null, color).or(content.dimming()));
            case Command.Action.REPAIR -> scene;
            case Command.PressButton _ -> scene;
        };
    }

    private Scene enqueue(Scene scene, Frame frame, Now now) {
        new ContentEditor(spec.get()).check(frame);
        if (scene.notifications().size() > Limits.WAITING_NOTIFICATIONS) {
            throw new Refusal(
                    Limits.WAITING_NOTIFICATIONS + " notifications are already waiting; send fewer, or dismiss some");
        }
        return scene.withNotifications(Stream.concat(scene.notifications().stream(), Stream.of(Page.of(frame, now)))
                .toList());
    }

    /**
     * Shows the named page for one whole turn, even if it is hidden or has a low priority. An unknown name is ignored.
     */
    public void turnTo(String name, Now now) {
        if (new Rotation(spec.get(), current).has(name)) {
            current = caughtUp(current, now)
                    .keepPaused(other -> !other.equals(name))
                    .turnedTo(name, true);
        }
    }

    /** Goes back to the first page of the rotation, and starts that page's turn. */
    public void turnToFirst(Now now) {
        Scene scene = hide(caughtUp(current, now), readings.at(now));
        String first = rotation(scene).stream().findFirst().orElse("");
        current = scene.keepPaused(_ -> false).turnedTo(first, false);
    }

    /** Restarts the timing of the pages, after a reload has added or removed pages or changed how they are drawn. */
    public void restartTurns(Now now) {
        current = current.restarted(now);
    }

    /** Applies the page turns and expiries that were due up to this time. */
    public void catchUp(Now now) {
        current = caughtUp(current, now);
    }

    /** Advances the pages to this time, and returns the screenful of the page or notification whose turn it is. */
    public Screenful show(Now now) {
        Resolver resolver = readings.at(now);
        current = settle(hide(caughtUp(current, now), resolver), resolver);
        sheets.get().keep(new Rotation(spec.get(), current)::has);
        Playback playback = requireNonNull(current.playback());
        long next = Math.min(
                Math.min(nextEvent(current), resolver.nextChange()),
                playback.nextMove(spec.get().scroll(), now.nanos()));
        // The cursor is checked against the display's size, since a saved cursor may come from a larger display.
        Cursor cursor = playback.frame().cursor();
        boolean fits = cursor != null
                && cursor.line() <= spec.get().geometry().rows()
                && cursor.column() <= spec.get().geometry().columns();
        return new Screenful(
                current.rows(), playback.cells(spec.get().scroll(), now.nanos()), fits ? cursor : null, next);
    }

    private Scene hide(Scene scene, Resolver resolver) {
        Set<String> hidden = new HashSet<>();
        spec.get().pages().forEach((name, page) -> {
            if (page.when() != null && !resolver.holds(page.when())) {
                hidden.add(name);
            }
        });
        return scene.hiding(hidden);
    }

    /**
     * Applies each page turn and expiry up to now at its own due time, so that a late call does not delay later turns.
     */
    private Scene caughtUp(Scene before, Now now) {
        Scene scene = before;
        for (int events = 0; scene.time() < now.nanos(); events++) {
            Resolver resolver = readings.at(now);
            Scene settled = scene.playback() == null ? settle(hide(scene, resolver), resolver) : scene;
            long event = Math.max(settled.time(), nextEvent(settled));
            if (event > now.nanos()) {
                return settled.at(now.nanos());
            }
            scene = withoutExpired(settled.at(events < MOST_EVENTS_CAUGHT_UP ? event : now.nanos()));
            if (scene.playback() != null && turnEnd(scene) <= scene.time()) {
                scene = scene.notifications().isEmpty() ? turn(scene, 1) : continueNotification(scene);
            }
            scene = settle(scene, resolver);
        }
        return scene;
    }

    private long nextEvent(Scene scene) {
        long next = turnEnd(scene);
        for (Page page : scene.content().pages().values()) {
            next = Math.min(next, page.expires());
        }
        for (Page page : scene.notifications()) {
            next = Math.min(next, page.expires());
        }
        return next;
    }

    private long turnEnd(Scene scene) {
        Playback playback = requireNonNull(scene.playback());
        return playback.screenfuls() == 1 && hasNoSuccessor(scene)
                ? Now.NEVER
                : playback.end(spec.get().scroll());
    }

    private boolean hasNoSuccessor(Scene scene) {
        return scene.notifications().isEmpty()
                ? !scene.summoned() && rotation(scene).size() < 2
                : scene.notifications().getFirst().frame().hold();
    }

    private static Scene withoutExpired(Scene scene) {
        Map<String, Page> pages = new HashMap<>(scene.content().pages());
        boolean expired = pages.values().removeIf(page -> page.expires() <= scene.time());
        return (expired ? scene.with(scene.content().withPages(pages)) : scene)
                .withNotifications(scene.notifications().stream()
                        .filter(page -> page.expires() > scene.time())
                        .toList());
    }

    private static Scene continueNotification(Scene scene) {
        Playback playback = requireNonNull(scene.playback());
        int next = (playback.screenful() + 1) % playback.screenfuls();
        return next > 0 || playback.frame().hold()
                ? scene.with(playback.showing(next, scene.time()))
                : scene.withoutFirstNotification();
    }

    /** Moves forward or back by one screenful. Moving past either end of a page goes to the neighbouring page. */
    private Scene turn(Scene scene, int by) {
        Playback playback = scene.notifications().isEmpty() ? scene.playback() : null;
        if (playback != null && playback.screenful() + by >= 0 && playback.screenful() + by < playback.screenfuls()) {
            return scene.with(playback.showing(playback.screenful() + by, scene.time()));
        }
        NavigableSet<String> names = rotation(scene);
        if (names.isEmpty()) {
            return scene.summoned() ? scene.turnedTo("", false) : scene;
        }
        return scene.keepPaused(name -> !name.equals(scene.page()))
                .turnedTo(
                        by > 0
                                ? requireNonNullElse(names.higher(scene.page()), names.getFirst())
                                : requireNonNullElse(names.lower(scene.page()), names.getLast()),
                        false);
    }

    private NavigableSet<String> rotation(Scene scene) {
        return new Rotation(spec.get(), scene).names();
    }

    /**
     * Picks another page if the present one is gone or another has a higher priority. Then lays out the page or
     * notification that shows, if its content has changed.
     */
    private Scene settle(Scene before, Resolver resolver) {
        Rotation pages = new Rotation(spec.get(), before);
        NavigableSet<String> names = pages.names();
        boolean stays = before.summoned() ? pages.has(before.page()) : names.contains(before.page());
        Scene scene = (stays ? before : leavePage(before, names)).resume();
        SortedMap<String, Glyph> glyphs = scene.content().glyphs();
        Sheet sheet = scene.showsNotification()
                ? sheets.get()
                        .sheet(
                                SheetCache.NOTIFICATION,
                                PageTemplate.of(scene.notifications().getFirst().frame()),
                                Edits.NONE,
                                glyphs,
                                resolver)
                : sheets.get()
                        .sheet(scene.page(), pages.page(scene.page()), pages.edits(scene.page()), glyphs, resolver);
        Playback playback = scene.playback();
        if (playback == null) {
            return scene.with(Playback.begin(sheet, 0, scene.time()));
        }
        boolean alone = !scene.showsNotification() && !scene.summoned() && names.size() < 2;
        return playback.sheet().isSameAs(sheet)
                ? scene
                : scene.with(playback.updated(sheet, alone, spec.get().scroll(), scene.time()));
    }

    /**
     * Moves on from a page that may no longer show. A page that was interrupted resumes, or else the next page starts.
     */
    private Scene leavePage(Scene scene, NavigableSet<String> names) {
        String next = names.isEmpty()
                ? ""
                : names.stream()
                        .filter(scene.paused()::containsKey)
                        .findFirst()
                        .orElse(requireNonNullElse(
                                scene.page().isEmpty() ? null : names.ceiling(scene.page()), names.getFirst()));
        return next.equals(scene.page())
                ? scene
                : scene.pause().keepPaused(new Rotation(spec.get(), scene)::has).turnedTo(next, false);
    }
}
