package lcdagent.screen.readings;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one of Home Assistant's entities.
 *
 * @param attributes must not be changed
 * @param lastChanged in seconds since 1970, as is {@code lastUpdated}
 * @param precision the decimals that a sensor's settings ask for, if any
 */
public record EntityState(
        String state,
        JsonObject attributes,
        double lastChanged,
        double lastUpdated,
        @Nullable Integer precision) {

    /** Stands in for an entity that Home Assistant lacks. */
    public static final EntityState ABSENT = new EntityState("unknown", new JsonObject(), 0, 0, null);

    /** Stands in for every entity once the connection is lost. */
    public static final EntityState LOST = new EntityState("unavailable", new JsonObject(), 0, 0, null);

    /** As strict as Home Assistant, which refuses a whole subscription for one bad id. */
    private static final Pattern ID = Pattern.compile("(?!_|.*__|.*_\\.|.*\\._|.*_$)[a-z0-9_]+\\.[a-z0-9_]+");

    /** Whether this has the form of an entity's id, or of an action's name. */
    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** Whether Home Assistant has said this, as opposed to a stand-in. */
    public boolean isReported() {
        return !equals(ABSENT) && !equals(LOST);
    }

    /** What the source gives for this state. */
    public String payload(Source.OfEntity source) {
        if (!(source instanceof Source.Entity entity)) {
            return whole().toString();
        } else if (entity.attribute() == null || !isReported()) {
            return state;
        }
        JsonElement attribute = attributes.get(entity.attribute());
        return attribute instanceof JsonPrimitive primitive ? primitive.getAsString() : String.valueOf(attribute);
    }

    /** {@link EntityFunctions} reads this. Only a reported state has times. */
    private JsonObject whole() {
        JsonObject json = new JsonObject();
        json.addProperty("state", state);
        json.add("attributes", attributes);
        if (isReported()) {
            json.addProperty("last_changed", lastChanged);
            json.addProperty("last_updated", lastUpdated);
            json.addProperty("precision", precision);
        }
        return json;
    }
}
