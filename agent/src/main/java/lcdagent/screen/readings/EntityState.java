package lcdagent.screen.readings;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one of Home Assistant's entities.
 *
 * @param attributes the entity's attributes, which callers must not change
 * @param lastChanged when the state last changed, in seconds since 1970; {@code lastUpdated} has the same unit
 * @param precision the number of decimals that a sensor's settings ask for, if any
 */
public record EntityState(
        String state,
        JsonObject attributes,
        double lastChanged,
        double lastUpdated,
        @Nullable Integer precision) {

    /** The state given to an entity that does not exist in Home Assistant. */
    public static final EntityState ABSENT = new EntityState("unknown", new JsonObject(), 0, 0, null);

    /** The state given to every entity once the connection to Home Assistant is lost. */
    public static final EntityState LOST = new EntityState("unavailable", new JsonObject(), 0, 0, null);

    /**
     * Matches an entity's id as strictly as Home Assistant does, since one bad id makes it refuse a whole subscription.
     */
    private static final Pattern ID = Pattern.compile("(?!_|.*__|.*_\\.|.*\\._|.*_$)[a-z0-9_]+\\.[a-z0-9_]+");

    /**
     * Returns whether a text has the form of a Home Assistant entity's id or action's name, such as {@code light.hall}.
     */
    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /**
     * Returns whether this state came from Home Assistant, and is not a stand-in for an absent entity or a lost link.
     */
    public boolean isReported() {
        return !equals(ABSENT) && !equals(LOST);
    }

    /**
     * Returns the payload that a value gets from this entity: the state, one attribute, or the whole entity as JSON.
     */
    public String payload(Source.OfEntity source) {
        if (!(source instanceof Source.Entity entity)) {
            return whole().toString();
        } else if (entity.attribute() == null || !isReported()) {
            return state;
        }
        JsonElement attribute = attributes.get(entity.attribute());
        return attribute instanceof JsonPrimitive primitive ? primitive.getAsString() : String.valueOf(attribute);
    }

    /** Returns the whole entity as JSON for {@link EntityFunctions}. A stand-in state has no times in its JSON. */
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
