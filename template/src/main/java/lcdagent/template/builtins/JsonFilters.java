package lcdagent.template.builtins;

import java.util.List;
import java.util.Map;
import lcdagent.protocol.Json;
import lcdagent.protocol.Refusal;
import lcdagent.template.data.Attributes;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Missing;
import lcdagent.template.data.Printer;

/**
 * Implements Home Assistant's from_json and to_json, and Jinja's tojson, which also sorts keys, adds spaces and escapes
 * more.
 */
final class JsonFilters {
    private final Budget budget;
    private final boolean jinja;
    private final boolean sorted;
    private final boolean ascii;
    private final StringBuilder out = new StringBuilder();

    private JsonFilters(Call call) {
        budget = call.budget();
        jinja = call.name().equals("tojson");
        sorted = jinja || call.flag("sort_keys");
        ascii = jinja || call.flag("ensure_ascii");
    }

    static Object call(Call call) {
        if (call.name().equals("from_json")) {
            return read(call.printed("value", ""), call);
        }
        JsonFilters writer = new JsonFilters(call);
        writer.write(call.value(), 0);
        return writer.out.toString();
    }

    private static Object read(String text, Call call) {
        // At most every second character starts an item.
        call.budget().steps(text.length() / 2);
        try {
            return Data.fromJson(Json.parse(text));
        } catch (Refusal malformed) {
            return call.orDefault("JSON");
        }
    }

    private void write(Object value, int depth) {
        budget.descend(depth);
        // Jinja and Home Assistant both use Python's own writer for ASCII output, which puts a space after each
        // separator.
        String space = ascii ? " " : "";
        String separator = "";
        if (value instanceof List<?> list) {
            out.append('[');
            for (Object item : list) {
                out.append(separator);
                write(item, depth + 1);
                separator = "," + space;
            }
            budget.append(out, "]");
        } else if (value instanceof Map<?, ?> map) {
            List<?> keys = Containers.items(map, budget);
            out.append('{');
            for (Object key : sorted ? ListFilters.sorted(keys, keys, false, budget) : keys) {
                out.append(separator);
                write(key instanceof String ? key : scalar(key), depth + 1);
                out.append(':').append(space);
                write(Containers.item(map, key, budget), depth + 1);
                separator = "," + space;
            }
            budget.append(out, "}");
        } else {
            budget.append(out, scalar(value));
        }
    }

    private String scalar(Object value) {
        if (value instanceof Missing || value instanceof Attributes) {
            throw Failure.expected("something that JSON can hold", value);
        } else if (value instanceof Double number && Double.isFinite(number)) {
            return Printer.real(number);
        }
        StringBuilder escaped = new StringBuilder();
        Data.toJson(value).toString().chars().forEach(c -> {
            boolean escape = (ascii && c > '~') || (jinja && "<>&'".indexOf(c) >= 0);
            budget.append(
                    escaped, escape ? "\\u" + Integer.toHexString(0x10000 + c).substring(1) : Character.toString(c));
        });
        return escaped.toString();
    }
}
