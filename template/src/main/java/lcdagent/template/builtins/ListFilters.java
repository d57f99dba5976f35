package lcdagent.template.builtins;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Comparisons;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Loop;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Operators;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Tuple;

/** Implements the built-ins for lists. Where Jinja gives a generator, these built-ins give a list. */
final class ListFilters {
    private ListFilters() {}

    static Object call(Call call) {
        Object value = call.value();
        Budget budget = call.budget();
        return switch (call.name()) {
            case "length" -> (long) Containers.length(value, budget);
            case "count" -> call.has("item") ? count(call) : (long) Containers.length(value, budget);
            case "index" -> {
                long index = Comparisons.indexOf(call.items(), call.get("item"), budget);
                if (index < 0) {
                    throw Failure.expected("in the list", call.get("item"));
                }
                yield index;
            }
            case "list" -> new ArrayList<Object>(call.items());
            case "first" ->
                Containers.item(value instanceof String || value instanceof List ? value : call.items(), 0L, budget);
            case "last" ->
                Containers.item(value instanceof String || value instanceof List ? value : call.items(), -1L, budget);
            case "reverse" ->
                value instanceof String text
                        ? TextMethods.reverse(text)
                        : new ArrayList<Object>(call.items().reversed());
            case "join" -> join(call);
            case "sort" -> sort(call);
            case "unique" -> unique(call);
            case "groupby" -> groups(call);
            case "sum" -> sum(call);
            case "min", "max" -> extreme(call);
            case "average", "median" -> middle(call);
            case "batch" -> batch(call);
            case "range" -> range(call);
            case "zip" -> zip(call);
            case "cycle" ->
                call.positional()
                        .get(1
                                + ((Loop) value).index()
                                        % Math.max(1, call.positional().size() - 1));
            default -> throw call.unknown();
        };
    }

    /** Returns the items in the order of their keys. Items with equal keys keep their order. */
    static List<Object> sorted(List<?> items, List<?> keys, boolean reverse, Budget budget) {
        List<Integer> order = new ArrayList<>(items.size());
        for (int i = 0; i < items.size(); i++) {
            order.add(i);
        }
        try {
            order.sort((a, b) -> Comparisons.order(keys.get(reverse ? b : a), keys.get(reverse ? a : b), budget));
        } catch (IllegalArgumentException inconsistent) {
            throw new Failure("the list has no order, as when it holds nan");
        }
        List<Object> sorted = new ArrayList<>(items.size());
        for (int index : order) {
            sorted.add(items.get(index));
        }
        return sorted;
    }

    /**
     * Returns what an item is compared by, which is an attribute if one is named. Case counts only if the call asks for
     * that.
     */
    static Object key(Object item, Object attribute, Call call) {
        Object key = Containers.path(item, attribute, call.budget());
        if (key instanceof String text && !call.flag("case_sensitive")) {
            call.budget().characters(text.length());
            return Texts.toCase(text, false);
        }
        return key;
    }

    private static long count(Call call) {
        long count = 0;
        for (Object item : call.items()) {
            count += Comparisons.equal(item, call.get("item"), call.budget()) ? 1 : 0;
        }
        return count;
    }

    private static String join(Call call) {
        Budget budget = call.budget();
        String separator = call.printed("d", "");
        Function<Object, String> text =
                item -> Printer.text(Containers.path(item, call.get("attribute"), budget), budget);
        return TextMethods.join(call.items(), text, separator, budget);
    }

    private static List<Object> sort(Call call) {
        List<?> attributes = call.get("attribute") instanceof String several
                ? List.of(several.split(",", -1))
                : List.of(call.get("attribute"));
        List<?> items = call.items();
        List<Object> keys = new ArrayList<>();
        for (Object item : items) {
            call.budget().steps(attributes.size() - 1);
            List<Object> key = new ArrayList<>(attributes.size());
            for (Object attribute : attributes) {
                key.add(key(item, attribute, call));
            }
            keys.add(key.size() == 1 ? key.getFirst() : key);
        }
        return sorted(items, keys, call.flag("reverse"), call.budget());
    }

    private static List<Object> unique(Call call) {
        Map<Object, Object> seen = new LinkedHashMap<>();
        for (Object item : call.items()) {
            seen.putIfAbsent(Containers.key(seen, key(item, call.get("attribute"), call), call.budget()), item);
        }
        return new ArrayList<>(seen.values());
    }

    private static List<Object> groups(Call call) {
        List<Object> groups = new ArrayList<>();
        List<Object> members = new ArrayList<>();
        Object current = Data.MISSING;
        for (Object item : sort(call)) {
            Object key = key(item, call.get("attribute"), call);
            if (!Comparisons.equal(key, current, call.budget())) {
                current = key;
                members = new ArrayList<>();
                Object grouper = Containers.path(item, call.get("attribute"), call.budget());
                groups.add(new Tuple(List.of(grouper, members), List.of("grouper", "list")));
            }
            members.add(item);
        }
        return groups;
    }

    private static Object sum(Call call) {
        Object total = call.get("start", 0L);
        for (Object item : call.items()) {
            total = Operators.apply(
                    "+", total, Containers.path(item, call.get("attribute"), call.budget()), call.run());
        }
        return total;
    }

    private static Object extreme(Call call) {
        int better = call.name().equals("min") ? -1 : 1;
        Object best = Data.MISSING;
        Object bestKey = null;
        for (Object item : call.rest().isEmpty() ? call.items() : call.positional()) {
            Object key = key(item, call.get("attribute"), call);
            if (bestKey == null || Integer.signum(Comparisons.order(key, bestKey, call.budget())) == better) {
                best = item;
                bestKey = key;
            }
        }
        return best;
    }

    /** Returns the average or the median of several numbers, or of one list that a default may follow. */
    private static Object middle(Call call) {
        boolean listed = call.value() instanceof List || Data.isMissing(call.value());
        Object fallback = call.named()
                .getOrDefault(
                        "default",
                        listed && !call.rest().isEmpty() ? call.rest().getFirst() : null);
        List<?> items =
                call.value() instanceof List ? call.items() : listed ? List.of(call.value()) : call.positional();
        BigDecimal total = BigDecimal.ZERO;
        for (Object item : items.isEmpty() ? List.of(call.value()) : items) {
            if (!Numbers.isNumber(item) || !Double.isFinite(Numbers.real(item))) {
                if (fallback != null) {
                    return fallback;
                }
                throw Failure.expected("a number to take the " + call.name() + " of", item);
            }
            call.budget().digits(Numbers.real(item), total.scale());
            // The sum is exact, as in Python's fmean.
            total = total.add(new BigDecimal(Numbers.real(item)));
        }
        if (call.name().equals("average")) {
            return total.doubleValue() / items.size();
        }
        List<Object> sorted = sorted(items, items, false, call.budget());
        Object upper = sorted.get(sorted.size() / 2);
        return sorted.size() % 2 == 1
                ? upper
                : (Numbers.real(sorted.get(sorted.size() / 2 - 1)) + Numbers.real(upper)) / 2;
    }

    private static List<Object> batch(Call call) {
        int size = Math.clamp(call.integer("linecount", 1), 0, Integer.MAX_VALUE);
        if (size == 0) {
            throw Failure.expected("a batch's size", call.get("linecount"));
        }
        List<?> items = call.items();
        List<Object> batches = new ArrayList<>();
        for (int from = 0; from < items.size(); from += size) {
            List<Object> batch = new ArrayList<>(items.subList(from, from + Math.min(size, items.size() - from)));
            if (!call.isNone("fill_with")) {
                call.budget().steps(size - batch.size());
                batch.addAll(Collections.nCopies(size - batch.size(), call.get("fill_with")));
            }
            batches.add(batch);
        }
        return batches;
    }

    private static List<Object> range(Call call) {
        long start = call.has("stop") ? call.integer("start", 0) : 0;
        long stop = call.integer(call.has("stop") ? "stop" : "start", 0);
        long step = call.integer("step", 1);
        if (step == 0) {
            throw new Failure("range's step cannot be 0");
        }
        long count = Math.max(0, Math.ceilDivExact(Math.subtractExact(stop, start), step));
        call.budget().steps(count);
        List<Object> numbers = new ArrayList<>((int) count);
        for (long i = 0; i < count; i++) {
            numbers.add(start + i * step);
        }
        return numbers;
    }

    private static List<Object> zip(Call call) {
        List<List<?>> lists = new ArrayList<>();
        int shortest = call.positional().isEmpty() ? 0 : Integer.MAX_VALUE;
        for (Object list : call.positional()) {
            lists.add(Containers.items(list, call.budget()));
            shortest = Math.min(shortest, lists.getLast().size());
        }
        List<Object> rows = new ArrayList<>();
        for (int i = 0; i < shortest; i++) {
            List<Object> row = new ArrayList<>(lists.size());
            for (List<?> list : lists) {
                row.add(list.get(i));
            }
            rows.add(new Tuple(row));
        }
        return rows;
    }
}
