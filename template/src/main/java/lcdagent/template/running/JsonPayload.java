package lcdagent.template.running;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.running.Output.Origin;
import lcdagent.template.running.Output.Piece;
import org.jspecify.annotations.Nullable;

/** Fills in a payload that is written as JSON, so that what a tag prints cannot change the written structure. */
final class JsonPayload {
    private final StringBuilder json = new StringBuilder();

    /** Holds the written text with 0 for each computed piece. If the skeleton is JSON, the payload is meant to be JSON. */
    private final StringBuilder skeleton = new StringBuilder();

    private boolean inString;
    private boolean escaped;
    private boolean opensList;

    private JsonPayload() {}

    /** Returns the payload as JSON, or null unless the pieces are written as an object, a list or a string. */
    static @Nullable String of(List<Piece> pieces) {
        JsonPayload payload = new JsonPayload();
        for (int at = 0; at < pieces.size(); at++) {
            boolean closesList = at + 1 < pieces.size()
                    && pieces.get(at + 1).text().stripLeading().startsWith("]");
            payload.add(pieces.get(at), closesList);
        }
        String skeleton = payload.skeleton.toString().strip();
        if (!isJson(skeleton) || "{[\"".indexOf(skeleton.charAt(0)) < 0) {
            return null;
        } else if (!isJson(payload.json.toString().strip())) {
            throw new Failure("the payload is typed as JSON, but what its tags print does not fit there");
        }
        return payload.json.toString();
    }

    private void add(Piece piece, boolean closesList) {
        String text = piece.text();
        // The comma of {{ ',' if not loop.last }} is part of the JSON's structure. The word of {{ 'ON' if x }} is a
        // value.
        if (piece.origin() == Origin.TEXT
                || (piece.origin() == Origin.LITERAL && !inString && !text.matches("\\p{L}.*"))) {
            text.chars().forEach(c -> typed((char) c));
            return;
        }
        if (inString) {
            String quoted = new JsonPrimitive(text).toString();
            json.append(quoted, 1, quoted.length() - 1);
        } else {
            // A tag that is all of a list may give several items, as in [{{ rgb | join(',') }}].
            boolean items = opensList && closesList && isJson("[" + text + "]");
            json.append(items ? text : value(piece));
        }
        skeleton.append('0');
        opensList = false;
    }

    private void typed(char c) {
        json.append(c);
        skeleton.append(c);
        inString ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        opensList = c == '[' || (opensList && Character.isWhitespace(c));
    }

    /**
     * Returns a piece as one JSON value. Text that spells a value, such as 21.50 or the result of to_json, keeps its
     * spelling.
     */
    static String value(Piece piece) {
        // The numbers nan and inf stay text, so that the payload fails its check. Converting them would send null.
        boolean notFinite = piece.value() instanceof Double number && !Double.isFinite(number);
        return notFinite || isJson(piece.text())
                ? piece.text()
                : Data.toJson(piece.value()).toString();
    }

    private static boolean isJson(String text) {
        JsonReader reader = new JsonReader(new StringReader(text));
        reader.setStrictness(Strictness.STRICT);
        try {
            var unused = JsonParser.parseReader(reader);
            return !text.isBlank() && reader.peek() == JsonToken.END_DOCUMENT;
        } catch (IOException | JsonParseException malformed) {
            return false;
        }
    }
}
