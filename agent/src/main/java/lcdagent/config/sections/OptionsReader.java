package lcdagent.config.sections;

import com.google.gson.JsonElement;
import java.util.List;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.Type;
import lcdagent.config.templates.JsonReader;
import lcdagent.config.templates.PhraseReader;
import lcdagent.screen.menu.Options;
import lcdagent.screen.menu.Range;
import lcdagent.screen.readings.Reading;
import lcdagent.template.data.Data;
import org.snakeyaml.engine.v2.nodes.MappingNode;

/** Reads the values that a switch or a choice in a menu can send. */
final class OptionsReader {
    /**
     * One value that a menu setting can send. The value is published exactly as written. In templates and JSON, an
     * unquoted number, true or false keeps that type.
     */
    static final Type<Reading> VALUE = PhraseReader.FIXED_TEXT.then((entry, text) -> new Reading(
            text,
            JsonReader.literal(entry)
                    .filter(JsonElement::isJsonPrimitive)
                    .map(Data::fromJson)
                    .filter(value -> !Data.isMissing(value) && !Data.isNone(value))
                    .orElse(text)));

    private static final Type<List<Range.Option>> FIXED = VALUE.map(value -> new Range.Option(value, null))
            .words()
            .or(Type.of(PhraseReader.FIXED_TEXT.named().shape(), OptionsReader::labelled));

    static final Type<Options> TYPE = Type.of(FIXED.shape(), OptionsReader::options);

    private OptionsReader() {}

    private static Options options(Entry entry) {
        if (!entry.isMapping() && !entry.isList() && entry.text().matches("(?s).*\\{[{%].*")) {
            return new Options.Listed(PhraseReader.TEMPLATE.read(entry));
        }
        List<Range.Option> options = FIXED.read(entry);
        if (options.isEmpty()) {
            throw entry.error("the list is empty; add what it may send, as in [\"off\", heat]");
        }
        return new Range.Choice(options);
    }

    private static List<Range.Option> labelled(Entry entry) {
        var labels = PhraseReader.FIXED_TEXT.named().read(entry);
        // The raw YAML nodes are read here, because only a node tells whether an option was written in quotes.
        return ((MappingNode) entry.node())
                .getValue().stream()
                        .map(pair -> VALUE.read(entry.with(pair.getKeyNode())))
                        .map(value -> new Range.Option(value, labels.get(value.text())))
                        .toList();
    }
}
