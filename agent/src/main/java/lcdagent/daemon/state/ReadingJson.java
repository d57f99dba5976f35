package lcdagent.daemon.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Remarks;
import lcdagent.screen.readings.ValueState;
import lcdagent.template.data.Data;
import lcdagent.time.Now;

/** Reads and writes one value's readings in the state file. */
final class ReadingJson {
    /** Caps a reading's age. The cap is longer than any {@code stale_after}, and short enough to count in nanoseconds. */
    private static final long OLDEST_MILLIS = Duration.ofDays(3650).toMillis();

    /** A reading that takes this much memory is too long for a regular save, and is not written out to be measured. */
    private static final int NEVER_FITS = 2_000_000;

    private ReadingJson() {}

    /** Writes without building a JSON tree, which for a large reading would take several times the reading's own memory. */
    static void write(JsonWriter out, Saved.Defined saved, Now now) throws IOException {
        ValueState state = saved.state();
        out.beginObject();
        out.name("definition").value(saved.definition());
        out.name("saved").value(now.wall().toString());
        out.name("age_ms").value(TimeUnit.NANOSECONDS.toMillis(now.nanos() - state.arrival()));
        write(out.name("latest"), state.latest());
        write(out.name("previous"), state.previous());
        write(out.name("retained"), state.retained());
        writeValue(out.name("history"), state.history());
        if (!state.remarks().lastReason().sentence().isEmpty()) {
            out.name("reason").value(state.remarks().lastReason().sentence());
        }
        out.endObject();
    }

    private static void write(JsonWriter out, Reading reading) throws IOException {
        if (reading.isMissing()) {
            out.nullValue();
        } else {
            out.beginObject().name("text").value(reading.text());
            writeValue(out.name("value"), reading.value());
            out.endObject();
        }
    }

    private static void writeValue(JsonWriter out, Object value) throws IOException {
        if (value instanceof List<?> list) {
            out.beginArray();
            for (Object item : list) {
                writeValue(out, item);
            }
            out.endArray();
        } else if (value instanceof Map<?, ?> map) {
            out.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                writeValue(out.name(Data.text(entry.getKey())), entry.getValue());
            }
            out.endObject();
        } else {
            out.jsonValue(Data.toJson(value).toString());
        }
    }

    /**
     * Cuts the readings down to the size limit of the readings file, keeping the smallest values first. A value that
     * does not fit with its history may be kept without the history.
     */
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
        StringWriter text = new StringWriter();
        try {
            write(new JsonWriter(text), reading, now);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ("\"" + name + "\":" + text + ",").getBytes(UTF_8).length;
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

    /** Empties a saved value of its readings and its history, and returns it. Its age can still be read. */
    static JsonObject keepOnlyTimes(JsonObject json) {
        List.of("latest", "previous", "retained").forEach(key -> json.add(key, JsonNull.INSTANCE));
        json.add("history", new JsonArray());
        return json;
    }

    private static Reading reading(JsonElement json) {
        if (json.isJsonNull()) {
            return Reading.MISSING;
        }
        JsonObject object = json.getAsJsonObject();
        return new Reading(object.get("text").getAsString(), Data.fromJson(requireNonNull(object.get("value"))));
    }
}
