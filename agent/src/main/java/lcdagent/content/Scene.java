package lcdagent.content;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything that decides what a display shows, as of one time. A {@link Director} moves it on. */
public final class Scene {
    final Content content;
    /** The first is showing. */
    final List<Page> notifications;

    final Map<String, Reading> readings;
    /** The page whose turn it is, even under a notification; empty if there is none. */
    final String page;
    /** The turn of the first notification, or else of the page. Null until it has been laid out. */
    final @Nullable Turn turn;

    /** The page's turn while notifications interrupt it, with its times counted from then. */
    private final @Nullable Turn paused;

    final long time;

    private Scene(
            Content content,
            List<Page> notifications,
            Map<String, Reading> readings,
            String page,
            @Nullable Turn turn,
            @Nullable Turn paused,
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
        return new Scene(content, List.of(), Map.of(), "", null, null, now.nanos());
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

    /** A new first notification starts a turn of its own. After the last, the page goes on where it was. */
    @SuppressWarnings("ReferenceEquality") // Two equal notifications are still two.
    Scene withNotifications(List<Page> next) {
        if (notifications.isEmpty()) {
            return next.isEmpty()
                    ? this
                    : new Scene(content, next, readings, page, null, turn == null ? null : turn.shifted(-time), time);
        }
        if (next.isEmpty()) {
            return new Scene(content, next, readings, page, paused == null ? null : paused.shifted(time), null, time);
        }
        return new Scene(
                content, next, readings, page, next.getFirst() == notifications.getFirst() ? turn : null, paused, time);
    }

    Scene withoutFirstNotification() {
        return withNotifications(notifications.stream().skip(1).toList());
    }

    Scene turnedTo(String name) {
        return new Scene(content, notifications, readings, name, notifications.isEmpty() ? null : turn, null, time);
    }

    Scene at(long nanos) {
        return new Scene(content, notifications, readings, page, turn, paused, nanos);
    }
}
