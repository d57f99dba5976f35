package lcdagent.config;

import java.util.Map;

/**
 * The settings that a running display cannot change. A reload restarts the display if any of these settings differs.
 * Each map goes from a key's path to its value, and holds the keys that are declared with {@code restarts}.
 *
 * @param shared the settings outside {@code displays}, which apply to every display
 * @param own the settings of this one display
 */
public record FixedSettings(Map<String, Object> shared, Map<String, Object> own) {
    /** Lists only the names of the settings, because a value may be a password. */
    @Override
    public String toString() {
        return "FixedSettings" + shared.keySet() + own.keySet();
    }
}
