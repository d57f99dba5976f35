package lcdagent.template.builtins;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Namespace;
import lcdagent.template.data.Tuple;

/** Implements the built-ins for Python's dict, which is JSON's object. */
final class Dicts {
    private Dicts() {}

    static Object call(Call call) {
        return switch (call.name()) {
            case "dict" -> build(call);
            case "namespace" -> new Namespace(build(call));
            case "get" -> {
                Map<?, ?> map = map(call.value());
                Object found = map.get(Containers.key(map, call.get("key"), call.budget()));
                yield found != null ? found : call.get("default");
            }
            case "keys" -> call.items();
            case "values" -> {
                call.budget().steps(map(call.value()).size());
                yield new ArrayList<Object>(map(call.value()).values());
            }
            case "items" -> pairs(call.value(), call.budget());
            case "dictsort" -> sort(call);
            default -> throw call.unknown();
        };
    }

    private static Map<?, ?> map(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map;
        }
        throw Failure.expected("an object", value);
    }

    private static List<Tuple> pairs(Object value, Budget budget) {
        budget.steps(map(value).size());
        List<Tuple> pairs = new ArrayList<>();
        for (Map.Entry<?, ?> entry : map(value).entrySet()) {
            pairs.add(new Tuple(List.of(entry.getKey(), entry.getValue())));
        }
        return pairs;
    }

    private static List<Object> sort(Call call) {
        List<Tuple> pairs = pairs(call.value(), call.budget());
        long by = call.get("by").equals("value") ? 1 : 0;
        List<Object> keys = new ArrayList<>();
        for (Tuple pair : pairs) {
            keys.add(ListFilters.key(pair, by, call));
        }
        return ListFilters.sorted(pairs, keys, call.flag("reverse"), call.budget());
    }

    /** Builds a dict from an object or a list of pairs, and then adds the named arguments. */
    private static Map<Object, Object> build(Call call) {
        Budget budget = call.budget();
        Map<Object, Object> map = new LinkedHashMap<>();
        for (Object source : call.rest()) {
            for (Object item : source instanceof Map ? pairs(source, budget) : Containers.items(source, budget)) {
                if (!(item instanceof List<?> pair) || pair.size() != 2) {
                    throw Failure.expected("a key with its value", item);
                }
                map.put(Containers.key(map, pair.getFirst(), budget), pair.getLast());
            }
        }
        map.putAll(call.named());
        return map;
    }
}
