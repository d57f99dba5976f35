package lcdagent.screen.pages;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.screen.layout.Edits;
import lcdagent.screen.layout.Row;

/** Moves a scene on, by a command or by time, and says what is then on the glass. */
public final class PageScheduler {
    private final Settings settings;
    private final Host host;
    private final ContentEditor editor;

    public PageScheduler(Settings settings, Host host) {
        this.settings = settings;
        this.host = host;
        editor = new ContentEditor(settings);
    }

    /** Throws a {@link Refusal} if the command does not suit this display or exceeds a limit. */
    public Scene apply(Scene before, Command command, Now now) {
        Scene scene = catchUp(before, now);
        Scene next = obey(scene, command, now);
        // A lone page's unshown update starts a whole turn, which it must get before it has company.
        boolean joined = next.content.pages().size() > scene.content.pages().size()
                && rotation(scene).equals(Set.of(scene.page));
        return joined ? settle(scene, now).with(next.content) : next;
    }

    private Scene obey(Scene scene, Command command, Now now) {
        Content content = scene.content;
        return switch (command) {
            case Command.SetBrightness _, Command.SetBacklightColor _, Command.PressButton _ ->
                throw new Refusal("this display has no dimmer, colours or buttons");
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
            case Command.SetBacklight(boolean on) ->
                scene.with(new Content(content.pages(), content.glyphs(), on, content.power()));
            case Command.SetPower(boolean on) ->
                scene.with(new Content(content.pages(), content.glyphs(), content.backlight(), on));
            case Command.Notify(Frame frame) -> enqueue(scene, frame, now);
            case Command.Action.NEXT -> turn(settle(scene, now), 1);
            case Command.Action.PREVIOUS -> turn(settle(scene, now), -1);
            case Command.Action.DISMISS -> scene.withoutFirstNotification();
            case Command.Action.CLEAR -> scene.with(content.withPages(Map.of())).withNotifications(List.of());
            case Command.Action.REPAIR -> scene;
        };
    }

    private Scene enqueue(Scene scene, Frame frame, Now now) {
        editor.check(frame);
        if (scene.notifications.size() > Limits.WAITING_NOTIFICATIONS) {
            throw new Refusal(
                    Limits.WAITING_NOTIFICATIONS + " notifications are already waiting; send fewer, or dismiss some");
        }
        return scene.withNotifications(Stream.concat(scene.notifications.stream(), Stream.of(Page.of(frame, now)))
                .toList());
    }

    /** Takes a new text for a value. */
    public Scene read(Scene scene, Value value, String text, boolean retained, Now now) {
        Reading last = scene.readings.getOrDefault(value.name(), Reading.NONE);
        return retained && last.isReplay(text, now)
                ? scene
                : catchUp(scene, now)
                        .withReading(value.name(), last.then(text, retained, now.after(value.staleAfter())));
    }

    public View render(Scene before, Now now) {
        Scene scene = settle(catchUp(before, now), now);
        Turn turn = requireNonNull(scene.turn);
        Placeholders placeholders = placeholders(scene, now);
        placeholders.fill(subject(scene).frame());
        long next = Math.min(
                Math.min(nextEvent(scene), placeholders.nextChange()), turn.nextMove(settings.scroll(), now.nanos()));
        return new View(
                scene,
                turn.cells(settings.scroll(), now.nanos()),
                turn.source().frame().cursor(),
                scene.content.backlight() || !scene.notifications.isEmpty(),
                scene.content.power(),
                next);
    }

    /** Goes through each turn and expiry up to now, so that the outcome does not depend on how often it is asked. */
    private Scene catchUp(Scene before, Now now) {
        Scene scene = before;
        while (scene.time < now.nanos()) {
            Scene settled = scene.turn == null ? settle(scene, now) : scene;
            long event = Math.max(settled.time, nextEvent(settled));
            if (event > now.nanos()) {
                return settled.at(now.nanos());
            }
            scene = withoutExpired(settled.at(event));
            if (scene.turn != null && turnEnd(scene) <= event) {
                scene = scene.notifications.isEmpty() ? turn(scene, 1) : continueNotification(scene);
            }
            scene = settle(scene, now);
        }
        return scene;
    }

    private long nextEvent(Scene scene) {
        long next = turnEnd(scene);
        for (Page page : scene.content.pages().values()) {
            next = Math.min(next, page.expires());
        }
        for (Page page : scene.notifications) {
            next = Math.min(next, page.expires());
        }
        return next;
    }

    private long turnEnd(Scene scene) {
        Turn turn = requireNonNull(scene.turn);
        return turn.screenfuls() == 1 && hasNoSuccessor(scene) ? Now.NEVER : turn.end(settings.scroll());
    }

    private boolean hasNoSuccessor(Scene scene) {
        return scene.notifications.isEmpty()
                ? rotation(scene).size() < 2
                : scene.notifications.getFirst().frame().hold();
    }

    private static Scene withoutExpired(Scene scene) {
        Map<String, Page> pages = new HashMap<>(scene.content.pages());
        boolean expired = pages.values().removeIf(page -> page.expires() <= scene.time);
        return (expired ? scene.with(scene.content.withPages(pages)) : scene)
                .withNotifications(scene.notifications.stream()
                        .filter(page -> page.expires() > scene.time)
                        .toList());
    }

    private static Scene continueNotification(Scene scene) {
        Turn turn = requireNonNull(scene.turn);
        int next = (turn.screenful() + 1) % turn.screenfuls();
        return next > 0 || turn.source().frame().hold()
                ? scene.with(turn.showing(next, scene.time))
                : scene.withoutFirstNotification();
    }

    /** To the next or previous screenful, or else page. */
    private Scene turn(Scene scene, int by) {
        Turn turn = scene.notifications.isEmpty() ? scene.turn : null;
        if (turn != null && turn.screenful() + by >= 0 && turn.screenful() + by < turn.screenfuls()) {
            return scene.with(turn.showing(turn.screenful() + by, scene.time));
        }
        NavigableSet<String> names = rotation(scene);
        if (names.isEmpty()) {
            return scene;
        }
        return scene.keepPaused(name -> !name.equals(scene.page))
                .turnedTo(
                        by > 0
                                ? requireNonNullElse(names.higher(scene.page), names.getFirst())
                                : requireNonNullElse(names.lower(scene.page), names.getLast()));
    }

    /** The names of the pages of the highest priority. */
    private NavigableSet<String> rotation(Scene scene) {
        NavigableSet<String> names = new TreeSet<>(settings.pages().keySet());
        names.addAll(scene.content.pages().keySet());
        int highest = Integer.MIN_VALUE;
        for (String name : names) {
            highest = Math.max(highest, page(scene, name).frame().priority());
        }
        int wanted = highest;
        names.removeIf(name -> page(scene, name).frame().priority() < wanted);
        return names;
    }

    private Page page(Scene scene, String name) {
        Page published = scene.content.pages().get(name);
        if (published != null
                && !(name.equals(Command.MAIN) && published.frame().equals(ContentEditor.NO_FRAME))) {
            return published;
        }
        return new Page(
                settings.pages().getOrDefault(name, ContentEditor.NO_FRAME),
                published == null ? Edits.NONE : published.edits(),
                Now.NEVER);
    }

    private Page subject(Scene scene) {
        return scene.notifications.isEmpty() ? page(scene, scene.page) : scene.notifications.getFirst();
    }

    private Placeholders placeholders(Scene scene, Now now) {
        return new Placeholders(settings, host, scene.readings, now);
    }

    /** Makes the turn agree with the content: picks a page if the last has gone or is outranked, and lays it out. */
    private Scene settle(Scene before, Now now) {
        NavigableSet<String> names = rotation(before);
        Scene scene = (names.contains(before.page) ? before : leavePage(before, names)).resume();
        Page page = subject(scene);
        Turn.Source source =
                new Turn.Source(placeholders(scene, now).fill(page.frame()), page.edits(), scene.content.glyphs());
        if (scene.turn != null && scene.turn.source().equals(source)) {
            return scene;
        }
        List<Row> sheet = settings.layout(source.glyphs().values()).set(source.frame(), source.edits());
        return scene.with(
                scene.turn == null
                        ? Turn.begin(source, sheet, settings.geometry().rows(), scene.time)
                        : scene.turn.updated(
                                source,
                                sheet,
                                scene.notifications.isEmpty() && names.size() < 2,
                                settings.scroll(),
                                scene.time));
    }

    /** For a page that has gone or is outranked. One that was interrupted comes before the next by name. */
    private Scene leavePage(Scene scene, NavigableSet<String> names) {
        String next = names.isEmpty()
                ? ""
                : names.stream()
                        .filter(scene.paused::containsKey)
                        .findFirst()
                        .orElse(requireNonNullElse(names.ceiling(scene.page), names.getFirst()));
        return next.equals(scene.page)
                ? scene
                : scene.pause()
                        .keepPaused(name -> scene.content.pages().containsKey(name)
                                || settings.pages().containsKey(name))
                        .turnedTo(next);
    }
}
