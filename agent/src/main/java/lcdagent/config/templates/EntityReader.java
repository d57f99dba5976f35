package lcdagent.config.templates;

import java.util.Locale;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.EntityFunctions;
import lcdagent.screen.readings.EntityState;
import lcdagent.screen.values.Phrase;
import lcdagent.template.syntax.Outline;

/**
 * Reads and checks the ids of Home Assistant's entities and the names of its actions, wherever a display's
 * configuration uses them.
 */
public final class EntityReader {
    public static final Type<String> ID =
            Types.scalar("an entity's id", entry -> id(entry, entry.text().strip(), "this"));

    /**
     * The id of an entity that a Home Assistant action works on. The display subscribes to the entity, so that the
     * status can report an entity that no longer exists. Home Assistant itself gives no error for that.
     */
    public static final Type<String> TARGET = ID.then((entry, id) -> {
        entry.context().entities.add(id);
        return id;
    });

    public static final Type<String> ACTION = Types.scalar("an action's name", entry -> {
        requireConnection(entry, "this");
        if (!EntityState.isId(entry.text().strip())) {
            throw entry.errorExpecting("a name such as light.toggle, with no template in it");
        }
        return entry.text().strip();
    });

    private EntityReader() {}

    /**
     * Subscribes the display to each Home Assistant entity that a template names, as in
     * {@code states('sensor.outside')}.
     */
    static void addEntitiesOf(Entry entry, Phrase phrase) {
        for (Outline.Lookup lookup : phrase.template().outline().lookups()) {
            if (EntityFunctions.has(lookup.function())) {
                entry.context()
                        .entities
                        .add(id(entry, lookup.subject(), lookup.function().replace("[]", "")));
            }
        }
    }

    /**
     * Throws a mistake if no connection to Home Assistant is configured. The message starts with the given subject,
     * which names what needs the connection.
     */
    private static void requireConnection(Entry entry, String subject) {
        if (!entry.context().hasHomeAssistant) {
            throw entry.error(
                    subject + " needs a connection to Home Assistant; add these two lines under home_assistant:,"
                            + " at the top level: \"url: http://homeassistant.local:8123\" and \"token_file: ha-token\"");
        }
    }

    private static String id(Entry entry, String id, String subject) {
        requireConnection(entry, subject);
        if (!EntityState.isId(id)) {
            String lower = id.toLowerCase(Locale.ROOT);
            throw entry.error(Text.quote(id) + " is not an entity's id; "
                    + (EntityState.isId(lower) ? "write " + lower : "write out a whole one, such as sensor.outside"));
        }
        return id;
    }
}
