package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private static final List<String> VALUES = List.of(
            "\"x\"",
            "\"left\"",
            "\"clip\"",
            "\"{t}\"",
            "\"unknown\"",
            "0",
            "7",
            "-1",
            "0.04",
            "1.5",
            "4e9",
            "true",
            "null",
            "[]",
            "[1, null, \"2\"]",
            "[[]]",
            "{}",
            "{\"line\": 1, \"column\": 2}",
            "{\"line\": 0, \"column\": 2}",
            "[\"..#..\", 31]",
            "[32]");

    private static String source(String name) throws IOException {
        try (InputStream in = Frame.class.getResourceAsStream(name + ".schema.json")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Schema schema(String name) throws IOException {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(source(name), InputFormat.JSON);
    }

    private static Set<String> keys(String name, String... path) throws IOException {
        JsonObject json = JsonParser.parseString(source(name)).getAsJsonObject();
        for (String key : path) {
            json = json.getAsJsonObject(key);
        }
        return json.getAsJsonObject("properties").keySet();
    }

    @Test
    void theKeysAreTheCodecs() throws IOException {
        assertThat(keys("frame")).containsExactlyElementsOf(FrameJson.KEYS);
        assertThat(keys("frame", "$defs", "line")).containsExactlyElementsOf(LineJson.KEYS);
        assertThat(keys("frame", "properties", "cursor")).containsExactlyElementsOf(FrameJson.CURSOR_KEYS);
        assertThat(keys("glyph")).containsExactlyElementsOf(Glyph.KEYS);
    }

    @Test
    void everyValueUnderEveryKeyIsJudgedAlike() throws IOException {
        Schema frames = schema("frame");
        Schema glyphs = schema("glyph");
        for (String value : VALUES) {
            for (String key : FrameJson.KEYS) {
                String other = key.equals("text") ? "" : ", \"text\": \"a\"";
                agree(
                        frames,
                        "{\"" + key + "\": " + value + "}",
                        json -> Frame.fromJson(json).toJson());
                agree(
                        frames,
                        "{\"" + key + "\": " + value + other + "}",
                        json -> Frame.fromJson(json).toJson());
            }
            for (String key : LineJson.KEYS) {
                String other = key.equals("spark") ? "" : ", \"spark\": [1]";
                agree(
                        frames,
                        "{\"lines\": [{\"" + key + "\": " + value + "}]}",
                        json -> Frame.fromJson(json).toJson());
                agree(
                        frames,
                        "{\"lines\": [{\"" + key + "\": " + value + other + "}]}",
                        json -> Frame.fromJson(json).toJson());
            }
            agree(
                    glyphs,
                    "{\"char\": \"x\", \"rows\": " + value + "}",
                    json -> Glyph.fromJson(json).toJson());
        }
    }

    /** What the codec refuses fails the schema; what it accepts it writes again in a form that passes. */
    private static void agree(Schema schema, String payload, UnaryOperator<JsonElement> codec) {
        JsonElement written;
        try {
            written = codec.apply(Json.parse(payload));
        } catch (Refusal refusal) {
            assertThat(schema.validate(payload, InputFormat.JSON)).as(payload).isNotEmpty();
            return;
        }
        assertThat(schema.validate(written.toString(), InputFormat.JSON))
                .as(payload)
                .isEmpty();
    }
}
