package lcdagent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.config.Config;
import lcdagent.config.ConfigSchema;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads the tests' configurations, and holds the JSON Schema to each one that the reader accepts. */
public final class Configs {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(ConfigSchema.json(), InputFormat.JSON);

    private Configs() {}

    /** As {@link Config#parse}. */
    public static Config parse(String yaml, Path file, Map<String, String> environment, String host) {
        Config config = Config.parse(yaml, file, environment, host);
        assertThat(schemaErrors(yaml)).as("the schema's errors for%n%s", yaml).isEmpty();
        return config;
    }

    public static List<String> schemaErrors(String yaml) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                .setMaxAliasesForCollections(Integer.MAX_VALUE)
                .build();
        // The reader mends what was copied from a web page before it is YAML at all.
        String mended = yaml.replaceAll("[\u00A0\u202F]", " ").replaceAll("(?m)^```\\w* *$", "");
        Node root = new Compose(settings).composeString(mended).orElseThrow();
        return SCHEMA.validate(json(root).toString(), InputFormat.JSON).stream()
                .map(Object::toString)
                .toList();
    }

    /** With the types that YAML 1.2 gives, as an editor does. */
    private static JsonElement json(Node node) {
        if (node instanceof MappingNode mapping) {
            JsonObject object = new JsonObject();
            mapping.getValue()
                    .forEach(pair -> object.add(
                            pair.getKeyNode() instanceof ScalarNode key ? key.getValue() : "?",
                            json(pair.getValueNode())));
            return object;
        } else if (node instanceof SequenceNode list) {
            JsonArray array = new JsonArray();
            list.getValue().forEach(item -> array.add(json(item)));
            return array;
        }
        String text = ((ScalarNode) node).getValue();
        Tag tag = node.getTag();
        if (tag.equals(Tag.NULL)) {
            return JsonNull.INSTANCE;
        } else if (tag.equals(Tag.BOOL)) {
            return new JsonPrimitive(Boolean.valueOf(text));
        } else if (tag.equals(Tag.INT) && text.startsWith("0x")) {
            return new JsonPrimitive(Long.decode(text));
        }
        boolean number = (tag.equals(Tag.INT) || tag.equals(Tag.FLOAT)) && text.matches("[-+\\d.eE]+");
        return number ? new JsonPrimitive(new BigDecimal(text)) : new JsonPrimitive(text);
    }
}
