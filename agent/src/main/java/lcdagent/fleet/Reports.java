package lcdagent.fleet;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.client.Metric;
import lcdagent.protocol.Json;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Readings;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;

/** Reads and shortens what displays publish. Throws a {@link Refusal} for what no display would publish. */
final class Reports {
    private static final int LONGEST_SENTENCE = 400;
    private static final int LONGEST_NAME = 64;
    private static final int MOST_ENTRIES = 256;

    private Reports() {}

    static Status status(String text) {
        return Status.fromJson(shortened(Json.parse(text), LONGEST_NAME));
    }

    /** The seconds between a display's telemetry, from its status. */
    static OptionalDouble interval(String status) {
        return Json.parse(status) instanceof JsonObject json
                        && json.get(DisplayClient.INTERVAL_KEY) instanceof JsonPrimitive seconds
                ? Readings.number(seconds.getAsString())
                : OptionalDouble.empty();
    }

    static Result result(String text) {
        return Result.fromJson(shortened(Json.parse(text), LONGEST_SENTENCE));
    }

    private static JsonElement shortened(JsonElement json, int length) {
        if (json instanceof JsonObject object) {
            JsonObject kept = new JsonObject();
            object.keySet().stream()
                    .limit(MOST_ENTRIES)
                    .forEach(key -> kept.add(
                            Text.shorten(key, LONGEST_NAME),
                            shortened(
                                    object.get(key),
                                    key.equals("detail") || key.equals("values") ? LONGEST_SENTENCE : length)));
            return kept;
        } else if (json instanceof JsonArray array) {
            JsonArray kept = new JsonArray();
            array.asList().stream().limit(MOST_ENTRIES).forEach(entry -> kept.add(shortened(entry, length)));
            return kept;
        }
        // A number may be read as text, and be of any length.
        return json instanceof JsonPrimitive word && word.getAsString().length() > length
                ? new JsonPrimitive(Text.shorten(word.getAsString(), length))
                : json;
    }

    static Screen screen(String text) {
        Screen screen = Screen.fromJson(Json.parse(text));
        if (screen.lines().size() > 4
                || screen.lines().stream().anyMatch(line -> line.codePointCount(0, line.length()) > Limits.COLUMNS)
                || !fits(screen.codes(), 4, Limits.COLUMNS, 255)
                || !fits(screen.glyphs(), 16, 11, 31)) {
            throw new Refusal("no glass has this shape");
        }
        return screen;
    }

    private static boolean fits(List<List<Integer>> table, int rows, int columns, int largest) {
        return table.size() <= rows
                && table.stream()
                        .allMatch(row -> row.size() <= columns && row.stream().allMatch(n -> n >= 0 && n <= largest));
    }

    static Map<Metric, Double> telemetry(String text) {
        Map<Metric, Double> figures = new EnumMap<>(Metric.class);
        if (Json.parse(text) instanceof JsonObject json) {
            for (Metric metric : Metric.values()) {
                if (json.get(metric.key()) instanceof JsonPrimitive value) {
                    Readings.number(value.getAsString()).stream()
                            .filter(number -> number >= 0)
                            .forEach(number -> figures.put(metric, number));
                }
            }
        }
        return figures;
    }
}
