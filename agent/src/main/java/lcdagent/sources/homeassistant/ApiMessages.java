package lcdagent.sources.homeassistant;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Collection;
import lcdagent.screen.actions.Request;

/** Builds the JSON requests of Home Assistant's WebSocket API. The sender must add an id to each request. */
final class ApiMessages {
    private ApiMessages() {}

    static JsonObject ping() {
        return of("ping");
    }

    static JsonObject allStates() {
        return of("get_states");
    }

    /**
     * Builds the request to be sent the states of these entities and all their changes. The list must not be empty,
     * since Home Assistant would then send every entity.
     */
    static JsonObject subscribe(Collection<String> ids) {
        return about("subscribe_entities", ids);
    }

    static JsonObject unsubscribe(int subscription) {
        JsonObject json = of("unsubscribe_events");
        json.addProperty("subscription", subscription);
        return json;
    }

    static JsonObject registryEntries(Collection<String> ids) {
        return about("config/entity_registry/get_entries", ids);
    }

    static JsonObject call(Request.Call call) {
        int dot = call.action().indexOf('.');
        JsonObject json = of("call_service");
        json.addProperty("domain", call.action().substring(0, dot));
        json.addProperty("service", call.action().substring(dot + 1));
        if (!call.entities().isEmpty()) {
            JsonObject target = new JsonObject();
            JsonArray ids = array(call.entities());
            target.add("entity_id", ids.size() == 1 ? ids.get(0) : ids);
            json.add("target", target);
        }
        json.add("service_data", call.data());
        return json;
    }

    private static JsonObject about(String type, Collection<String> ids) {
        JsonObject json = of(type);
        json.add("entity_ids", array(ids));
        return json;
    }

    private static JsonObject of(String type) {
        JsonObject json = new JsonObject();
        json.addProperty("type", type);
        return json;
    }

    private static JsonArray array(Collection<String> texts) {
        JsonArray array = new JsonArray();
        texts.forEach(array::add);
        return array;
    }
}
