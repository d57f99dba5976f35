package lcdagent.template.data;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;

/** Implements Python's equality, order and membership. */
public final class Comparisons {
    private Comparisons() {}

    /** A missing reading fails every comparison. An absent key is, as in Jinja, unequal to everything. */
    public static boolean holds(String operator, Object left, Object right, Run run) {
        Budget budget = run.budget;
        if ((left instanceof Missing ? left : right) instanceof Missing missing) {
            if (operator.startsWith("<") || operator.startsWith(">")) {
                run.computesWith(missing);
            }
            run.decidesBy(missing);
            return missing.key() != null && (operator.equals("!=") || operator.equals("not in"));
        }
        for (Object side : List.of(left, right)) {
            if (side instanceof List<?> list) {
                budget.characters(list.size());
                list.forEach(run::decidesBy);
            }
        }
        return switch (operator) {
            case "==" -> equal(left, right, budget);
            case "!=" -> !equal(left, right, budget);
            case "in" -> contains(right, left, budget);
            case "not in" -> !contains(right, left, budget);
            default -> {
                int order = order(left, right, budget);
                boolean met = order == 0 ? operator.endsWith("=") : (order < 0) == operator.startsWith("<");
                yield met && !isNan(left) && !isNan(right);
            }
        };
    }

    public static boolean equal(Object a, Object b, Budget budget) {
        return equal(a, b, budget, 0);
    }

    private static boolean equal(Object a, Object b, Budget budget, int depth) {
        budget.descend(depth);
        if (Numbers.isNumber(a) && Numbers.isNumber(b)) {
            return !isNan(a) && orderNumbers(a, b) == 0;
        } else if (a instanceof List<?> x && b instanceof List<?> y) {
            return a instanceof Tuple == b instanceof Tuple
                    && x.size() == y.size()
                    && commonStart(x, y, budget, depth) == x.size();
        } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            for (Map.Entry<?, ?> entry : x.entrySet()) {
                Object other = y.get(Containers.key(y, entry.getKey(), budget));
                if (other == null || !equal(entry.getValue(), other, budget, depth + 1)) {
                    return false;
                }
            }
            return x.size() == y.size();
        } else if (Times.isZoned(a) && Times.isZoned(b)) {
            return Times.between((Temporal) a, (Temporal) b).isZero();
        } else if (a instanceof String x && b instanceof String y) {
            budget.characters(Math.min(x.length(), y.length()));
        }
        // Loop.equals would walk the loop's items without paying from the budget.
        return !(a instanceof Missing || a instanceof Loop) && a.equals(b);
    }

    public static int order(Object a, Object b, Budget budget) {
        return order(a, b, budget, 0);
    }

    private static int order(Object a, Object b, Budget budget, int depth) {
        budget.descend(depth);
        if (Numbers.isNumber(a) && Numbers.isNumber(b)) {
            return orderNumbers(a, b);
        } else if (a instanceof String x && b instanceof String y) {
            budget.characters(Math.min(x.length(), y.length()));
            return x.compareTo(y);
        } else if (a instanceof List<?> x && b instanceof List<?> y && a instanceof Tuple == b instanceof Tuple) {
            int same = commonStart(x, y, budget, depth);
            return same < Math.min(x.size(), y.size())
                    ? order(x.get(same), y.get(same), budget, depth + 1)
                    : Integer.compare(x.size(), y.size());
        } else if (a instanceof Duration x && b instanceof Duration y) {
            return x.compareTo(y);
        } else if (a instanceof Temporal x && b instanceof Temporal y && Times.areAlike(a, b)) {
            return Times.between(y, x).compareTo(Duration.ZERO);
        }
        throw Operators.mismatch("compare", a, b);
    }

    private static int commonStart(List<?> a, List<?> b, Budget budget, int depth) {
        int same = 0;
        while (same < Math.min(a.size(), b.size()) && equal(a.get(same), b.get(same), budget, depth + 1)) {
            same++;
        }
        return same;
    }

    private static int orderNumbers(Object a, Object b) {
        // Adding 0.0 turns -0.0 into 0.0.
        return a instanceof Double || b instanceof Double
                ? Double.compare(Numbers.real(a) + 0.0, Numbers.real(b) + 0.0)
                : Long.compare(Numbers.integer(a), Numbers.integer(b));
    }

    private static boolean contains(Object whole, Object part, Budget budget) {
        if (whole instanceof String text) {
            budget.search(text, Texts.string(part));
            return text.contains(Texts.string(part));
        } else if (whole instanceof Map<?, ?> map) {
            return map.containsKey(Containers.key(map, part, budget));
        }
        return indexOf(Containers.items(whole, budget), part, budget) >= 0;
    }

    public static int indexOf(List<?> list, Object item, Budget budget) {
        for (int i = 0; i < list.size(); i++) {
            if (equal(list.get(i), item, budget)) {
                return i;
            }
        }
        return -1;
    }

    private static boolean isNan(Object value) {
        return value instanceof Double number && number.isNaN();
    }
}
