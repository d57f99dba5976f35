package lcdagent.screen.pages;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import lcdagent.screen.layout.Row;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * The published pages and notifications of a display, and whose turn it is, as of one time. {@link Pages} moves it on.
 *
 * @param notifications the first is showing
 * @param hidden the configured pages whose {@code when} is false
 * @param page the page whose turn it is, even under a notification; empty if there is none
 * @param summoned whether that page was asked for by name, and so has its turn whatever its priority or condition
 * @param playback the turn of the first notification, or else of the page; null before the first layout
 * @param paused the pages that a notification or a higher priority has interrupted, with times counted from the interruption
 */
public record Scene(
        Content content,
        List<Page> notifications,
        Set<String> hidden,
        String page,
        boolean summoned,
        @Nullable Playback playback,
        Map<String, Playback> paused,
        long time) {
    public static Scene of(Content content, Now now) {

        return new Scene(content, List.of(), Set.of(), "", false, null, Map.of(), now.nanos());
    }

    public boolean showsNotification() {
        return !notifications.isEmpty();
    }

    /** How many screenfuls the last rendered page or notification has. */
    public int screenfuls() {
        return playback == null ? 1 : playback.screenfuls();
    }

    /** The rows of the last rendered screenful, each with all of its text. */
    public List<Row> rows() {
        return playback == null ? List.of() : playback.rows();
    }

    Scene hiding(Set<String> next) {
        return new Scene(content, notifications, next, page, summoned, playback, paused, time);
    }

    Scene dimmed(Dimming next) {
        return next.equals(content.dimming()) ? this : with(content.withDimming(next));
    }

    /** Returns the scene with the same page and notifications, but with every turn starting anew at this time. */
    Scene restarted(Now now) {
        return new Scene(content, notifications, Set.of(), page, false, null, Map.of(), now.nanos());
    }

    public Scene with(Content next) {
        return new Scene(next, notifications, hidden, page, summoned, playback, paused, time);
    }

    Scene with(@Nullable Playback next) {
        return new Scene(content, notifications, hidden, page, summoned, next, paused, time);
    }

    /** A new first notification starts a turn of its own. */
    @SuppressWarnings("ReferenceEquality") // Two equal notifications are still two.
    Scene withNotifications(List<Page> next) {
        boolean sameFirst = next.isEmpty()
                ? notifications.isEmpty()
                : !notifications.isEmpty() && next.getFirst() == notifications.getFirst();
        return sameFirst
                ? new Scene(content, next, hidden, page, summoned, playback, paused, time)
                : new Scene(content, next, hidden, page, summoned, null, pause().paused, time);
    }

    /** Sets the page's turn aside, if it is running. */
    Scene pause() {
        if (playback == null || !notifications.isEmpty()) {
            return this;
        }
        Map<String, Playback> next = new HashMap<>(paused);
        next.put(page, playback.paused(time));
        return new Scene(content, notifications, hidden, page, summoned, null, next, time);
    }

    /** Takes the page's turn up again, if it was set aside and nothing covers it. */
    Scene resume() {
        Playback waiting = notifications.isEmpty() ? paused.get(page) : null;
        return waiting == null ? this : keepPaused(name -> !name.equals(page)).with(waiting.resumed(time));
    }

    Scene keepPaused(Predicate<String> wanted) {
        Map<String, Playback> next = new HashMap<>(paused);
        next.keySet().removeIf(wanted.negate());
        return new Scene(content, notifications, hidden, page, summoned, playback, next, time);
    }

    Scene withoutFirstNotification() {
        return withNotifications(notifications.stream().skip(1).toList());
    }

    Scene turnedTo(String name, boolean byName) {
        return new Scene(
                content, notifications, hidden, name, byName, notifications.isEmpty() ? null : playback, paused, time);
    }

    Scene at(long nanos) {
        return new Scene(content, notifications, hidden, page, summoned, playback, paused, nanos);
    }
}
