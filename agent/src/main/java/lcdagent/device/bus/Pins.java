package lcdagent.device.bus;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The GPIO line, or expander bit, of each of the module's signals.
 *
 * @param enables E, and a second E for a second controller
 * @param data D4 to D7, or D0 to D7
 */
public record Pins(
        int rs,
        @Nullable Integer rw,
        List<Integer> enables,
        List<Integer> data,
        @Nullable Integer backlight,
        boolean backlightActiveLow) {
    public Pins {
        enables = List.copyOf(enables);
        data = List.copyOf(data);
    }

    /** Each wired signal by its datasheet name, in the order of the module's connector. */
    public Map<String, Integer> bySignal() {
        Map<String, Integer> signals = new LinkedHashMap<>();
        signals.put("RS", rs);
        if (rw != null) {
            signals.put("R/W", rw);
        }
        for (int i = 0; i < enables.size(); i++) {
            signals.put(i == 0 ? "E" : "E2", enables.get(i));
        }
        for (int i = 0; i < data.size(); i++) {
            signals.put("D" + (8 - data.size() + i), data.get(i));
        }
        if (backlight != null) {
            signals.put("backlight", backlight);
        }
        return signals;
    }
}
