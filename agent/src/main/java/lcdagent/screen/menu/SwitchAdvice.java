package lcdagent.screen.menu;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.screen.readings.ValueStatus;

/** Adds advice to a value's status when a switch in the menu cannot tell whether the value's reading is on or off. */
public final class SwitchAdvice {
    /**
     * The advice to give a value a map. The text does not quote the reading, or each reading would change the status.
     */
    private static final String NEEDS_A_MAP = "A switch in the menu cannot tell whether this reading is on or off;"
            + " give the value a map, as in map: {active: ON, inactive: OFF}.";

    private final Map<String, List<Range.Switch>> switchesByValue = new HashMap<>();

    public SwitchAdvice(MenuSpec menu) {
        for (MenuItem item : menu.allItems().toList()) {
            if (item instanceof MenuItem.Setting setting
                    && setting.value() != null
                    && setting.options() instanceof Range.Switch range) {
                switchesByValue
                        .computeIfAbsent(setting.value(), _ -> new ArrayList<>())
                        .add(range);
            }
        }
    }

    /**
     * Returns a value's status. "ok" is replaced with advice if a menu switch does not understand the value's reading.
     */
    public ValueStatus status(Value value, ValueState state, long now) {
        ValueStatus status = state.status(value, now);
        Reading reading = state.latest();
        for (Range.Switch range : switchesByValue.getOrDefault(value.name(), List.of())) {
            if (status instanceof ValueStatus.Ok
                    && !range.understands(reading)
                    && !range.understands(value.unmapped(reading))) {
                return new ValueStatus.Trouble(NEEDS_A_MAP);
            }
        }
        return status;
    }
}
