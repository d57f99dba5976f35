package lcdagent.messaging.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import lcdagent.protocol.Result;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * What a display has to publish, and the rate limits. The display's thread only stores values here; the connection's
 * thread takes and encodes them.
 */
public final class Outbox {
    record Item(String topic, Supplier<byte[]> payload, int qos, boolean retained) {}

    // A little over the promised intervals, so that they still hold after the network's jitter.
    private static final long SCREEN_GAP = TimeUnit.MILLISECONDS.toNanos(520);
    private static final long RESULT_WINDOW = TimeUnit.MILLISECONDS.toNanos(1050);
    private static final int RESULTS_PER_WINDOW = 20;
    private static final int MOST_REFUSALS = 100;
    private static final int MOST_ACCEPTANCES = 20;

    private final Topics topics;
    private final @Nullable Duration imageGap;
    private final BiFunction<Screen, Status, byte[]> png;
    private final Deque<Result> refusals = new ArrayDeque<>();
    private final Deque<Result> acceptances = new ArrayDeque<>();
    private final Deque<Long> resultTimes = new ArrayDeque<>();
    private final Latest<Status> status = new Latest<>();
    private final Latest<Screen> screen = new Latest<>();
    private final Latest<Look> image = new Latest<>();
    private @Nullable JsonObject telemetry;
    private JsonObject connectionKeys = new JsonObject();
    private boolean announced;

    private record Look(Screen screen, Status status) {}

    /** A retained value of which only the newest matters. */
    private static final class Latest<T> {
        private @Nullable T value;
        private @Nullable T sent;
        private long notBefore;

        long due() {
            return value == null || value.equals(sent) ? Now.NEVER : notBefore;
        }

        Optional<T> take(long now, long gap) {
            if (now < due()) {
                return Optional.empty();
            }
            sent = value;
            notBefore = now + gap;
            return Optional.ofNullable(value);
        }
    }

    /** A null {@code imageGap} turns the image off. */
    public Outbox(Topics topics, @Nullable Duration imageGap, BiFunction<Screen, Status, byte[]> png) {
        this.png = png;
        this.topics = topics;
        this.imageGap = imageGap;
    }

    public synchronized void show(Status next, Screen glass) {
        status.value = next;
        screen.value = glass;
        image.value = imageGap == null ? null : new Look(glass, next);
    }

    /** In a flood, the oldest results are dropped. */
    public synchronized void result(Result result) {
        Deque<Result> queue = result.ok() ? acceptances : refusals;
        queue.add(result);
        if (queue.size() > (result.ok() ? MOST_ACCEPTANCES : MOST_REFUSALS)) {
            queue.remove();
        }
    }

    public synchronized void telemetry(JsonObject report) {
        telemetry = report;
    }

    /** Keys that the connection adds to each status. */
    synchronized void addToStatus(JsonObject keys) {
        connectionKeys = keys;
    }

    synchronized void repeatOnline() {
        announced = false;
    }

    /** Sends every retained topic again, for a broker that may have lost them. */
    synchronized void repeat() {
        announced = false;
        status.sent = null;
        screen.sent = null;
        image.sent = null;
    }

    /** Nothing goes before the first draw, so {@code online} means that the panel is set up. */
    synchronized List<Item> take(long now) {
        List<Item> items = new ArrayList<>();
        if (status.value == null) {
            return items;
        }
        JsonObject keys = connectionKeys;
        status.take(now, 0).ifPresent(it -> items.add(json(topics.status(), () -> merge(it.toJson(), keys), 1, true)));
        if (!announced) {
            announced = true;
            items.add(new Item(topics.availability(), () -> Topics.ONLINE.getBytes(UTF_8), 1, true));
        }
        screen.take(now, SCREEN_GAP).ifPresent(it -> items.add(json(topics.screen(), it::toJson, 1, true)));
        while (now >= resultDue()) {
            Result result = (refusals.isEmpty() ? acceptances : refusals).remove();
            items.add(json(topics.result(), result::toJson, 1, false));
            resultTimes.add(now);
            if (resultTimes.size() > RESULTS_PER_WINDOW) {
                resultTimes.remove();
            }
        }
        JsonObject report = telemetry;
        if (report != null) {
            items.add(json(topics.telemetry(), () -> report, 0, false));
            telemetry = null;
        }
        image.take(now, imageGap == null ? 0 : imageGap.toNanos())
                .ifPresent(it ->
                        items.add(new Item(topics.image(), () -> png.apply(it.screen(), it.status()), 1, true)));
        return items;
    }

    /** When {@link #take} will next return something, unless more is stored first. */
    synchronized long due() {
        return status.value == null ? Now.NEVER : Math.min(resultDue(), Math.min(screen.due(), image.due()));
    }

    private long resultDue() {
        if (refusals.isEmpty() && acceptances.isEmpty()) {
            return Now.NEVER;
        }
        return resultTimes.size() < RESULTS_PER_WINDOW ? 0 : resultTimes.getFirst() + RESULT_WINDOW;
    }

    private static JsonObject merge(JsonObject json, JsonObject more) {
        json.asMap().putAll(more.asMap());
        return json;
    }

    private static Item json(String topic, Supplier<JsonObject> json, int qos, boolean retained) {
        return new Item(topic, () -> json.get().toString().getBytes(UTF_8), qos, retained);
    }
}
