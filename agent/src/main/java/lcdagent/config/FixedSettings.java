package lcdagent.config;

import java.util.Map;

/**
 * What a running display cannot change: the keys that are declared with {@link KeyTable#restarts}, by their paths. A reload
 * restarts the display if any of them differs.
 *
 * @param shared those outside the displays
 */
public record FixedSettings(Map<String, Object> shared, Map<String, Object> own) {
    /** The values are left out, since one may be private. */
    @Override
    public String toString() {
        return "FixedSettings" + shared.keySet() + own.keySet();
    }
}
