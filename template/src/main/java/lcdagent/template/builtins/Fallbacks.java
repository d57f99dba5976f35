package lcdagent.template.builtins;

import lcdagent.template.data.Data;
import lcdagent.template.data.Missing;

/** Implements the built-ins that handle a missing value themselves, such as default. */
final class Fallbacks {
    private Fallbacks() {}

    static Object call(Call call) {
        Object value = call.value();
        return switch (call.name()) {
            case "default", "d" ->
                Data.isMissing(value) || (call.flag("boolean") && !Data.truthy(value))
                        ? call.get("default_value", "")
                        : value;
            case "is_defined" -> value instanceof Missing missing ? call.run().requires(missing) : value;
            case "iif" ->
                Data.isNone(value) && call.has("if_none")
                        ? call.get("if_none")
                        : call.run().decidesBy(value) ? call.get("if_true", true) : call.get("if_false", false);
            default -> throw call.unknown();
        };
    }
}
