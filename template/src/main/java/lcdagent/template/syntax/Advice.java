package lcdagent.template.syntax;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.data.Printer;
import org.jspecify.annotations.Nullable;

/** Words the errors in templates, each of which says what is wrong and what to write instead. */
public final class Advice {
    private static final String REFERENCE = "docs/templates-reference.md lists them all";
    private static final Set<String> ENTITIES = Set.of(
            "states",
            "state_attr",
            "is_state",
            "is_state_attr",
            "has_value",
            "state_translated",
            "expand",
            "this",
            "trigger",
            "entity_id",
            "device_attr",
            "device_id",
            "device_entities",
            "area_name",
            "area_id",
            "area_entities",
            "integration_entities",
            "label_entities",
            "closest",
            "distance");

    private Advice() {}

    static TemplateException forName(Token at, String name, Set<String> known) {
        if (ENTITIES.contains(name)) {
            return at.error(forEntities(name));
        } else if (name.equals("null") || name.equals("nil")) {
            return new TemplateException.UnknownName(at.line(), name, "write none");
        } else if (known.stream().anyMatch(other -> other.startsWith(name + "-"))) {
            return new TemplateException.UnknownName(
                    at.line(), name, "in a template - subtracts, so name the value with _ in its place");
        } else if (Builtins.find(Builtin.Kind.FUNCTION, name) != null
                && likely(name, known).isEmpty()) {
            return at.error(name + " is a function; call it, as in " + name + "()");
        }
        String names = known.isEmpty() ? "there are no names here" : "the names here are " + String.join(", ", known);
        return new TemplateException.UnknownName(
                at.line(), name, likely(name, known) + names + ", and text needs quotes");
    }

    static String forAttribute(String name, @Nullable String attribute, Set<String> attributes) {
        Set<String> known = new TreeSet<>(attributes);
        return (attribute == null
                        ? name + " needs an attribute; "
                        : name + " has no " + attribute + "; " + likely(attribute, known))
                + "it has " + String.join(", ", known);
    }

    static String forBuiltin(Builtin.Kind kind, String name) {
        if (ENTITIES.contains(name)) {
            return forEntities(name);
        }
        String start = "unknown " + kind.name().toLowerCase(Locale.ROOT) + " " + name + "; ";
        if (name.equals("random") || name.equals("shuffle")) {
            return start + "a template gives the same for the same readings, so choose by the time, as in"
                    + " items[now().minute % items | length]";
        }
        return start + instead(name, Builtins.names(kind));
    }

    static String forMethod(String name) {
        String start = "unknown method " + name + "; ";
        if (Set.of("append", "extend", "insert", "pop", "remove", "update").contains(name)) {
            return start + "lists and objects cannot be changed, so make a new one, as in"
                    + " {% set ns.items = ns.items + [item] %}";
        }
        Set<String> known = new TreeSet<>();
        Builtin.Kind.METHODS.forEach(kind -> known.addAll(Builtins.names(kind)));
        return start + instead(name, known);
    }

    /** Words the error for a method that exists, but not on this type of value. */
    public static String forReceiver(Object receiver, String method) {
        String start = Printer.describe(receiver) + " has no method " + method;
        if (receiver instanceof Number && Builtins.find(Builtin.Kind.TEXT_METHOD, method) != null) {
            return start + "; if it is meant as text, use | string first";
        }
        return Builtins.find(Builtin.Kind.TIME_METHOD, method) != null && !method.equals("replace")
                ? start + "; if it is meant as a time, use | as_datetime first"
                : start;
    }

    static String forTag(String name) {
        return switch (name) {
            case "elif", "else", "endif", "endfor", "endset", "endraw" ->
                name + " is out of place; check that each if, for and set before it is opened and closed in order";
            case "elseif", "elsif" -> "unknown tag " + name + "; write elif";
            case "macro", "call", "include", "import", "from", "extends", "block", "with", "do", "filter" ->
                name + " is not supported; write it out with if, for and set";
            default -> "unknown tag " + name + "; the tags are if, for, set, break, continue and raw, and {{ }} prints";
        };
    }

    /** Returns a hint for a misplaced token that suggests a habit from another language. */
    static String forToken(Token token) {
        return switch (token.kind() == Token.Kind.STRING ? "" : token.text()) {
            case "=" -> "; to compare, write ==";
            case "&" -> "; write and, or bitwise_and";
            case "|" -> "; for either of two, write or";
            case "!" -> "; write not";
            case "^" -> "; for a power write **";
            case "?" -> "; write a if condition else b";
            case ":" -> "; to format a number write '%.1f' | format(x), and write a key with a colon as ['a:b']";
            case "*", "**" -> "; arguments cannot be unpacked, so write each one out";
            case "if" -> "; for else if, write elif";
            case "for" -> "; there are no comprehensions, so use map, select or {% for %}";
            case "recursive" -> "; recursive loops are not supported";
            case "‘", "’", "“", "”" -> "; use straight quotes";
            default -> "";
        };
    }

    private static String forEntities(String name) {
        return name + " is not available here; outside a value_template, name each entity as in states('sensor.x'),"
                + " state_attr('sensor.x', 'name') or states.sensor.x.last_changed. For a value_template's own last"
                + " reading, write this.state";
    }

    /** Suggests the same name in another role, such as a filter for a function, or else a similar known name. */
    private static String instead(String name, Set<String> known) {
        for (Builtin.Kind other : Builtin.Kind.values()) {
            if (Builtins.find(other, name) != null) {
                return switch (other) {
                    case FILTER -> "it is a filter, as in x | " + name;
                    case FUNCTION -> "it is a function, as in " + name + "(x)";
                    case TEST -> "it is a test, as in x is " + name;
                    default -> "it is a method, as in x." + name + "(...)";
                };
            }
        }
        return switch (name) {
            case "len" -> "write x | length";
            case "timetuple" -> "for the day of the year write x.strftime('%j') | int";
            case "fromtimestamp", "utcfromtimestamp", "fromisoformat" -> "write as_datetime(x)";
            case "from_hex", "pack", "unpack" -> "there are no bytes, so read hex text as in x[0:4] | int(base=16)";
            case "remap" -> "work it out, as in x * 100 / 255; a bar has min and max for that";
            case "divmod" -> "write a // b and a % b";
            case "wordwrap" -> "a page wraps its own text";
            case "str" -> "write x | string";
            case "floor", "ceil" -> "write x | round(0, '" + name + "')";
            default -> likely(name, known) + REFERENCE;
        };
    }

    private static String likely(String name, Set<String> known) {
        return nearest(name, known)
                .map(meant -> "did you mean " + meant + "? If not, ")
                .orElse("");
    }

    /** Returns the known word for which this word may be a typo. */
    public static Optional<String> nearest(String word, Collection<String> known) {
        int most = word.length() > 4 ? 2 : word.length() > 2 ? 1 : 0;
        ToIntFunction<String> edits = other -> edits(word.toLowerCase(Locale.ROOT), other.toLowerCase(Locale.ROOT));
        return known.stream().filter(other -> edits.applyAsInt(other) <= most).min(Comparator.comparingInt(edits));
    }

    /** Returns Levenshtein's distance, counting a swap of neighbouring letters as one edit. */
    private static int edits(String a, String b) {
        if (Math.abs(a.length() - b.length()) > 2 || a.length() > 64) {
            return Integer.MAX_VALUE;
        }
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
