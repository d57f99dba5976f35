package lcdagent.screen.pages;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Everything that decides what a display shows, as of one time. A {@link PageScheduler} moves it on. */
public final class Scene {
    final Content content;
    /** The first is showing. */
    final List<Page> notifications;

    final Map<String, Reading> readings;
    /** The page whose turn it is, even under a notification; empty if there is none. */
    final String page;
    /** The turn of the first notification, or else of the page. Null until it has been laid out. */
    final @Nullable Turn turn;

    /** By page, the turns that a notification or a higher priority has interrupted, with times counted from then. */
    final Map<String, Turn> paused;

    final long time;

    private Scene(
            Content content,
            List<Page> notifications,
            Map<String, Reading> readings,
            String page,
            @Nullable Turn turn,
            Map<String, Turn> paused,
            long time) {
        this.content = content;
        this.notifications = notifications;
        this.readings = readings;
        this.page = page;
        this.turn = turn;
        this.paused = paused;
        this.time = time;
    }

    public static Scene of(Content content, Now now) {
        return new Scene(content, List.of(), Map.of(), "", null, Map.of(), now.nanos());
    }

    public Content content() {
        return content;
    }

    public String page() {
        return page;
    }

    Scene with(Content next) {
        return new Scene(next, notifications, readings, page, turn, paused, time);
    }

    Scene with(@Nullable Turn next) {
        return new Scene(content, notifications, readings, page, next, paused, time);
    }

    Scene withReading(String name, Reading reading) {
        Map<String, Reading> next = new HashMap<>(readings);
        next.put(name, reading);
        return new Scene(content, notifications, next, page, turn, paused, time);
    }

    /** A new first notification starts a turn of its own. */
    @SuppressWarnings("ReferenceEquality") // Two equal notifications are still two.
    Scene withNotifications(List<Page> next) {
        boolean sameFirst = next.isEmpty()
                ? notifications.isEmpty()
                : !notifications.isEmpty() && next.getFirst() == notifications.getFirst();
        return sameFirst
                ? new Scene(content, next, readings, page, turn, paused, time)
                : new Scene(content, next, readings, page, null, pause().paused, time);
    }

    /** Sets the page's turn aside, if it is running. */
    Scene pause() {
        if (turn == null || !notifications.isEmpty()) {
            return this;
        }
        Map<String, Turn> next = new HashMap<>(paused);
        next.put(page, turn.shifted(-time));
        return new Scene(content, notifications, readings, page, null, next, time);
    }

    /** Takes the page's turn up again, if it was set aside and nothing covers it. */
    Scene resume() {
        Turn waiting = notifications.isEmpty() ? paused.get(page) : null;
        return waiting == null ? this : keepPaused(name -> !name.equals(page)).with(waiting.shifted(time));
    }

    Scene keepPaused(Predicate<String> wanted) {
        Map<String, Turn> next = new HashMap<>(paused);
        next.keySet().removeIf(wanted.negate());
        return new Scene(content, notifications, readings, page, turn, next, time);
    }

    Scene withoutFirstNotification() {
        return withNotifications(notifications.stream().skip(1).toList());
    }

    Scene turnedTo(String name) {
        return new Scene(content, notifications, readings, name, notifications.isEmpty() ? null : turn, paused, time);
    }

    Scene at(long nanos) {
        return new Scene(content, notifications, readings, page, turn, paused, nanos);
    }
}
