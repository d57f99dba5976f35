package lcdagent.template.builtins;

import java.util.List;
import java.util.Map;
import lcdagent.template.data.Comparisons;
import lcdagent.template.data.Data;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Operators;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Times;
import lcdagent.template.data.Tuple;

/** Implements the tests that may follow {@code is}. A missing value passes only {@code undefined}. */
final class Tests {
    private Tests() {}

    static boolean call(Call call) {
        Object value = call.value();
        return switch (call.name()) {
            case "defined" -> !Data.isMissing(value);
            case "undefined" -> Data.isMissing(value);
            case "boolean" -> value instanceof Boolean;
            case "integer" -> value instanceof Long;
            case "float" -> value instanceof Double;
            case "number" -> Numbers.isNumber(value);
            case "is_number" -> Data.number(value).isPresent();
            case "string" -> value instanceof String;
            case "list" -> value instanceof List && !(value instanceof Tuple);
            case "mapping" -> value instanceof Map;
            case "iterable", "sequence" -> value instanceof String || value instanceof List || value instanceof Map;
            case "datetime" -> Times.isDateTime(value);
            default -> ofContent(value, call);
        };
    }

    /**
     * Runs a test of a value's content. Unlike a test of its type, such a test leaves the run lacking if the value is
     * missing.
     */
    private static boolean ofContent(Object value, Call call) {
        call.positional().forEach(call.run()::decidesBy);
        return switch (call.name()) {
            case "none" -> Data.isNone(value);
            case "true" -> value.equals(true);
            case "false" -> value.equals(false);
            case "lower", "upper" ->
                !Data.isMissing(value)
                        && Texts.isAllOfCase(
                                call.printed("value", ""), call.name().equals("upper"));
            case "odd" -> leaves(call, 2L, 1);
            case "even" -> leaves(call, 2L, 0);
            case "divisibleby" -> leaves(call, call.get("num"), 0);
            case "sameas" -> value.getClass() == call.get("other").getClass() && compare(call, "==");
            case "contains" -> Comparisons.holds("in", call.get("other"), value, call.run());
            case "eq", "equalto" -> compare(call, "==");
            case "ne" -> compare(call, "!=");
            case "lt", "lessthan" -> compare(call, "<");
            case "le" -> compare(call, "<=");
            case "gt", "greaterthan" -> compare(call, ">");
            case "ge" -> compare(call, ">=");
            case "in", "==", "!=", "<", "<=", ">", ">=" -> compare(call, call.name());
            default -> throw call.unknown();
        };
    }

    private static boolean compare(Call call, String operator) {
        return Comparisons.holds(operator, call.value(), call.get("other"), call.run());
    }

    private static boolean leaves(Call call, Object divisor, long remainder) {
        return !Data.isMissing(call.value())
                && !Data.isMissing(divisor)
                && Comparisons.equal(Operators.apply("%", call.value(), divisor, call.run()), remainder, call.budget());
    }
}
