package lcdagent.sources.homeassistant;

import com.google.gson.JsonObject;
import java.util.List;

/**
 * What Home Assistant's manual calls an action, and its API a service.
 *
 * @param action such as {@code light.toggle}
 * @param entities its target; may be empty
 */
public record ServiceCall(String action, List<String> entities, JsonObject data) {}
