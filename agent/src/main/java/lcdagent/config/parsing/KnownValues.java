package lcdagent.config.parsing;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.screen.readings.Value;

/**
 * The configured values that a template may use, in the order of the file.
 *
 * @param names the names of those values, and any variable that only this template has
 */
public record KnownValues(Map<String, Value> byName, Set<String> names) {
    public static KnownValues of(List<Value> values) {
        Map<String, Value> byName = new LinkedHashMap<>();
        values.forEach(value -> byName.put(value.name(), value));
        return new KnownValues(byName, byName.keySet());
    }

    /** Returns a copy that also allows one variable. The variable hides any configured value of the same name. */
    public KnownValues withVariable(String name) {
        KnownValues copy = new KnownValues(new LinkedHashMap<>(byName), new LinkedHashSet<>(names));
        copy.byName.remove(name);
        copy.names.add(name);
        return copy;
    }
}
