package lcdagent.template.builtins;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Loop;
import lcdagent.template.data.Missing;
import lcdagent.template.data.Run;
import lcdagent.template.data.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Describes one built-in that is listed in {@link Builtins}.
 *
 * @param required how many of the parameters must be given
 * @param rest whether it takes further arguments without names
 * @param keywords whether it takes further arguments with names
 */
public record Builtin(
        Family family,
        String signature,
        String name,
        List<String> parameters,
        int required,
        boolean rest,
        boolean keywords) {

    public enum Kind {
        FILTER,
        FUNCTION,
        TEST,
        TEXT_METHOD,
        LIST_METHOD,
        DICT_METHOD,
        TIME_METHOD,
        LOOP_METHOD;

        public static final List<Kind> METHODS =
                List.of(TEXT_METHOD, LIST_METHOD, DICT_METHOD, TIME_METHOD, LOOP_METHOD);

        public static @Nullable Kind ofReceiver(Object receiver) {
            return switch (receiver) {
                case String _ -> TEXT_METHOD;
                case List<?> _ -> LIST_METHOD;
                case Map<?, ?> _ -> DICT_METHOD;
                case Temporal _, Duration _ -> TIME_METHOD;
                case Loop _ -> LOOP_METHOD;
                default -> null;
            };
        }
    }

    /**
     * Names the class that does the work. With a switch in place of a lambda for each built-in, only the classes in use
     * are loaded.
     */
    public enum Family {
        FALLBACK,
        LOOKUP,
        NUMBER,
        TEXT,
        STR,
        JSON,
        REGEX,
        LIST,
        EACH,
        DICT,
        TIME,
        DATETIME,
        TEST
    }

    /** Reads a signature such as {@code round(value, precision?)} or {@code format(value, *, **)}. */
    public static Builtin of(Family family, String signature) {
        int open = signature.indexOf('(');
        List<String> words = List.of(signature
                .substring(open + 1, signature.length() - 1)
                .replace(" ", "")
                .split(","));
        List<String> parameters = new ArrayList<>();
        int required = 0;
        for (String word : words) {
            if (!word.isEmpty() && !word.startsWith("*")) {
                parameters.add(word.replace("?", "").intern());
                required += word.endsWith("?") ? 0 : 1;
            }
        }
        String name = signature.substring(0, open);
        return new Builtin(
                family, signature, name, List.copyOf(parameters), required, words.contains("*"), words.contains("**"));
    }

    /** Returns why these arguments do not fit, or null if they do. */
    @Nullable
    public String mismatch(int positional, Set<String> named) {
        if (positional > parameters.size() && !rest) {
            return misuse("has too many arguments");
        }
        for (String keyword : named) {
            int index = parameters.indexOf(keyword);
            if (index >= 0 && rest && family == Family.LIST) {
                return misuse("takes " + keyword + " without its name");
            }
            if (index < 0 ? !keywords : index < positional) {
                return misuse(index < 0 ? "has no argument " + keyword : "is given " + keyword + " twice");
            }
        }
        for (int i = positional; i < required; i++) {
            if (!named.contains(parameters.get(i))) {
                return misuse("lacks its argument " + parameters.get(i));
            }
        }
        return null;
    }

    private String misuse(String how) {
        return name + " " + how + "; it takes " + signature.substring(name.length());
    }

    public Object call(List<?> positional, Map<String, Object> named, Run run) {
        String mismatch = mismatch(positional.size(), named.keySet());
        if (mismatch != null) {
            throw new Failure(mismatch);
        }
        // The first argument of si is its default, as released. But si(true) means binary, as filesizeformat(true)
        // does.
        if (name.equals("si") && positional.size() == 2 && positional.get(1).equals(true) && named.isEmpty()) {
            return call(positional.subList(0, 1), Map.of("binary", true), run);
        }
        run.budget.steps(1);
        for (Object argument : positional) {
            run.budget.characters(argument instanceof String text ? text.length() : 1);
        }
        for (Object argument : named.values()) {
            run.budget.characters(argument instanceof String text ? text.length() : 1);
        }
        Call call = new Call(this, positional, named, run);
        try {
            if (positional.isEmpty() || !(positional.getFirst() instanceof Missing missing) || takesMissing()) {
                return dispatch(call);
            } else if (missing.key() != null && takesAbsentAsEmpty()) {
                List<Object> arguments = new ArrayList<>(positional);
                arguments.set(0, List.of());
                return dispatch(new Call(this, arguments, named, run));
            }
            throw Failure.expected("a value", missing);
        } catch (Failure failure) {
            Missing missing = failure.missingOrThrow();
            if ((family == Family.NUMBER || family == Family.TIME) && !(call.has("default") && forgivesAbsent())) {
                run.computesWith(missing);
            }
            if (family == Family.REGEX && (name.endsWith("match") || name.endsWith("search"))) {
                return run.decidesBy(missing);
            }
            return parameters.contains("default") ? call.get("default", missing) : missing;
        }
    }

    /** Returns whether the built-in takes its first argument as text, whatever the argument's type. */
    public boolean worksOnText() {
        return family == Family.TEXT || family == Family.REGEX;
    }

    private boolean takesMissing() {
        return family == Family.FALLBACK || family == Family.TEST || name.equals("average") || name.equals("median");
    }

    /** As in Jinja, {@code errors | length} is 0 for a message that leaves out its empty list of errors. */
    private boolean takesAbsentAsEmpty() {
        return switch (name) {
            case "length", "count", "list", "join", "sum", "sort", "unique", "reverse", "batch", "groupby" -> true;
            default -> family == Family.EACH;
        };
    }

    /**
     * Returns whether the built-in gives its default for an absent key in Home Assistant. Most, such as {@code
     * float(0)}, fail.
     */
    private boolean forgivesAbsent() {
        return name.equals("bool") || name.equals("strptime") || name.startsWith("timestamp_");
    }

    private Object dispatch(Call call) {
        return switch (family) {
            case FALLBACK -> Fallbacks.call(call);
            case LOOKUP ->
                call.run()
                        .scope
                        .lookUp(
                                name,
                                Texts.string(call.value()),
                                parameters.stream().skip(1).map(call::get).toList());
            case NUMBER -> NumberFilters.call(call);
            case TEXT -> TextFilters.call(call);
            case STR -> TextMethods.call(call);
            case JSON -> JsonFilters.call(call);
            case REGEX -> Regexes.call(call);
            case LIST -> ListFilters.call(call);
            case EACH -> ItemFilters.call(call);
            case DICT -> Dicts.call(call);
            case TIME -> TimeFunctions.call(call);
            case DATETIME -> TimeMethods.call(call);
            case TEST -> Tests.call(call);
        };
    }
}
