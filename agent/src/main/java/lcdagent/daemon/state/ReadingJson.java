package lcdagent.daemon.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.pages.Now;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Remarks;
import lcdagent.screen.readings.ValueState;
import lcdagent.template.data.Data;

/** One reading in the state file. */
final class ReadingJson {
    /** Longer than any {@code stale_after}, and short enough to count in nanoseconds. */
    private static final long OLDEST_MILLIS = Duration.ofDays(3650).toMillis();

    /** A reading that takes this much memory is too long for a regular save, and is not written out to be measured. */
    private static final int NEVER_FITS = 2_000_000;

    private ReadingJson() {}

    static JsonObject write(Saved.Defined saved, Now now) {
        ValueState state = saved.state();
        JsonArray history = new JsonArray();
        state.history().forEach(history::add);
        JsonObject json = new JsonObject();
        json.addProperty("definition", saved.definition());
        json.addProperty("saved", now.wall().toString());
        json.addProperty("age_ms", TimeUnit.NANOSECONDS.toMillis(now.nanos() - state.arrival()));
        json.add("latest", write(state.latest()));
        json.add("previous", write(state.previous()));
        json.add("retained", write(state.retained()));
        json.add("history", history);
        if (!state.remarks().lastReason().isEmpty()) {
            json.addProperty("reason", state.remarks().lastReason());
        }
        return json;
    }

    private static JsonElement write(Reading reading) {
        if (reading.isMissing()) {
            return JsonNull.INSTANCE;
        }
        JsonObject json = new JsonObject();
        json.addProperty("text", reading.text());
        json.add("value", Data.toJson(reading.value()));
        return json;
    }

    /** With as many readings as fit, the smallest first. One that does not fit whole may keep only its latest. */
    static Saved within(int bytes, Saved saved, Now now) {
        Map<String, Integer> sizes = new HashMap<>();
        saved.readings().forEach((name, reading) -> sizes.put(name, size(name, reading, now)));
        Map<String, Saved.Defined> kept = new TreeMap<>();
        int room = bytes;
        for (String name :
                sizes.keySet().stream().sorted(Comparator.comparing(sizes::get)).toList()) {
            Saved.Defined whole = requireNonNull(saved.readings().get(name));
            Saved.Defined reading = requireNonNull(sizes.get(name)) <= room
                    ? whole
                    : new Saved.Defined(whole.definition(), whole.state().latestAlone());
            int size = size(name, reading, now);
            if (size <= room) {
                kept.put(name, reading);
                room -= size;
            }
        }
        return new Saved(saved.content(), saved.applied(), kept);
    }

    private static int size(String name, Saved.Defined reading, Now now) {
        if (reading.state().largest().bytes() > NEVER_FITS) {
            return Integer.MAX_VALUE;
        }
        return ("\"" + name + "\":" + write(reading, now) + ",").getBytes(UTF_8).length;
    }

    static Saved.Defined read(JsonObject json, Now now) {
        // A Pi has no clock battery and may start in the past, so a reading is never younger than when it was saved.
        long stopped = Duration.between(Instant.parse(json.get("saved").getAsString()), now.wall())
                .toMillis();
        long age = Math.clamp(json.get("age_ms").getAsLong() + Math.max(0, stopped), 0, OLDEST_MILLIS);
        return new Saved.Defined(
                json.get("definition").getAsString(),
                new ValueState(
                        reading(json.get("latest")),
                        reading(json.get("previous")),
                        reading(json.get("retained")),
                        now.nanos() - TimeUnit.MILLISECONDS.toNanos(age),
                        json.getAsJsonArray("history").asList().stream()
                                .map(JsonElement::getAsString)
                                .toList(),
                        Remarks.saved(json.has("reason") ? json.get("reason").getAsString() : "")));
    }

    private static Reading reading(JsonElement json) {
        if (json.isJsonNull()) {
            return Reading.MISSING;
        }
        JsonObject object = json.getAsJsonObject();
        return new Reading(object.get("text").getAsString(), Data.fromJson(requireNonNull(object.get("value"))));
    }
}
