package lcdagent.template.builtins;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Texts;

/** Implements map, select and the like, which call a filter or a test for each item. The parser has checked that name. */
final class ItemFilters {
    private ItemFilters() {}

    static List<Object> call(Call call) {
        List<Object> result = new ArrayList<>();
        // As in Jinja, None counts as an empty list.
        for (Object item : Data.truthy(call.value()) ? call.items() : List.of()) {
            if (call.name().equals("map")) {
                result.add(map(item, call));
            } else if (passes(item, call) == call.name().startsWith("select")) {
                result.add(item);
            }
        }
        return result;
    }

    private static Object map(Object item, Call call) {
        if (!call.rest().isEmpty()) {
            return apply(Builtin.Kind.FILTER, item, call.named(), call);
        }
        Object found = Containers.path(item, call.get("attribute"), call.budget());
        return Data.isMissing(found) ? call.get("default", found) : found;
    }

    private static boolean passes(Object item, Call call) {
        Object tested = Containers.path(item, call.get("attribute"), call.budget());
        return call.run().decidesBy(call.rest().isEmpty() ? tested : apply(Builtin.Kind.TEST, tested, Map.of(), call));
    }

    private static Object apply(Builtin.Kind kind, Object item, Map<String, Object> named, Call call) {
        List<Object> arguments = new ArrayList<>(call.rest());
        String name = Texts.string(arguments.set(0, item));
        return Objects.requireNonNull(Builtins.find(kind, name)).call(arguments, named, call.run());
    }
}
