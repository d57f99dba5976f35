package lcdagent.screen.actions;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import lcdagent.screen.pages.Phrase;
import lcdagent.screen.pages.Resolver;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;

/** JSON whose structure the configuration fixes. A reading can only ever fill one leaf. */
public sealed interface JsonTemplate {
    JsonElement fill(Resolver resolver) throws NotSent;

    record Fixed(JsonElement json) implements JsonTemplate {
        @Override
        public JsonElement fill(Resolver resolver) {
            return json;
        }
    }

    /** A phrase that is one tag keeps its type, and any other gives a string. */
    record Leaf(Phrase phrase) implements JsonTemplate {
        @Override
        public JsonElement fill(Resolver resolver) throws NotSent {
            Outcome outcome = resolver.outcome(phrase);
            if (!(outcome instanceof Outcome.Complete)) {
                throw NotSent.after(outcome);
            }
            return Data.toJson(outcome.value());
        }
    }

    record Mapping(Map<String, JsonTemplate> members) implements JsonTemplate {
        @Override
        public JsonObject fill(Resolver resolver) throws NotSent {
            JsonObject object = new JsonObject();
            for (Map.Entry<String, JsonTemplate> member : members.entrySet()) {
                object.add(member.getKey(), member.getValue().fill(resolver));
            }
            return object;
        }
    }

    record Sequence(List<JsonTemplate> items) implements JsonTemplate {
        @Override
        public JsonArray fill(Resolver resolver) throws NotSent {
            JsonArray array = new JsonArray();
            for (JsonTemplate item : items) {
                array.add(item.fill(resolver));
            }
            return array;
        }
    }
}
