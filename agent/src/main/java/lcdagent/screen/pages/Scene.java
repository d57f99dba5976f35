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
 * The published pages and notifications of a display, and whose turn it is, at one time. {@link Pages} advances it.
 *
 * @param notifications the queue of notifications, of which the first is showing
 * @param hidden the configured pages whose {@code when} is false
 * @param page the page whose turn it is, even under a notification; empty if there is none
 * @param summoned whether the page was asked for by name, and so has its turn whatever its priority or condition
 * @param playback the progress of the first notification, or else of the page; null before the first layout
 * @param paused the progress of the pages that a notification or a page of higher priority has interrupted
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

    /** Returns how many screenfuls the page or notification that was last laid out has. */
    public int screenfuls() {
        return playback == null ? 1 : playback.screenfuls();
    }

    /** Returns the rows of the screenful that was last laid out, each with its full text. */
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

    /**
     * Replaces the queue of notifications. If another notification is now first, that notification starts a new turn.
     */
    // Notifications are compared by identity, since two equal notifications each get a turn.
    @SuppressWarnings("ReferenceEquality")
    Scene withNotifications(List<Page> next) {
        boolean sameFirst = next.isEmpty()
                ? notifications.isEmpty()
                : !notifications.isEmpty() && next.getFirst() == notifications.getFirst();
        return sameFirst
                ? new Scene(content, next, hidden, page, summoned, playback, paused, time)
                : new Scene(content, next, hidden, page, summoned, null, pause().paused, time);
    }

    /** Pauses the turn of the page that is showing, so that the page can later resume where it was. */
    Scene pause() {
        if (playback == null || !notifications.isEmpty()) {
            return this;
        }
        Map<String, Playback> next = new HashMap<>(paused);
        next.put(page, playback.paused(time));
        return new Scene(content, notifications, hidden, page, summoned, null, next, time);
    }

    /** Resumes the present page's turn, if that turn was paused and no notification covers the page. */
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
