package lcdagent.template.data;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Looks up the parts of a value. Text is counted in code points, as in Python. */
public final class Containers {
    private Containers() {}

    /** Looks up an attribute, a key or an index. A part that is not there is missing, which is no error. */
    public static Object item(Object of, Object key, Budget budget) {
        if (of instanceof Missing || key instanceof Missing) {
            return of instanceof Missing ? of : key;
        }
        Object found = null;
        if (of instanceof Map<?, ?> map) {
            found = key instanceof List || key instanceof Map ? null : map.get(key(map, key, budget));
        } else if (key instanceof String name) {
            if (of instanceof Attributes object) {
                found = object.get(name);
            } else if (of instanceof Tuple tuple) {
                found = tuple.named(name);
            } else if (of instanceof Temporal || of instanceof Duration) {
                found = Times.attribute(of, name);
            }
        } else if (Numbers.isInteger(key) && (of instanceof List || of instanceof String)) {
            long size = length(of, budget);
            long index = Numbers.integer(key) < 0 ? Numbers.integer(key) + size : Numbers.integer(key);
            if (index >= 0 && index < size) {
                found = of instanceof List<?> list
                        ? list.get((int) index)
                        : Texts.substring((String) of, (int) index, (int) index + 1);
            }
        }
        return found != null
                ? found
                : new Missing(key instanceof String name ? Texts.shorten(name) : "item " + Printer.describe(key));
    }

    /** Follows a filter's {@code attribute} argument, such as {@code 'a.0.b'}. None gives the value itself. */
    public static Object path(Object of, Object path, Budget budget) {
        if (!(path instanceof String text)) {
            return Data.isNone(path) ? of : item(of, path, budget);
        }
        budget.characters(text.length());
        Object found = of;
        for (String part : text.split("\\.", -1)) {
            budget.steps(1);
            Long index = part.isEmpty() || !Character.isDigit(part.charAt(0)) ? null : Numbers.parseInteger(part, 10);
            found = item(found, index != null ? index : part, budget);
        }
        return found;
    }

    /** Returns the key that the map uses, or would use, for the given key. In Python 1, 1.0 and true are the same key. */
    public static Object key(Map<?, ?> map, Object key, Budget budget) {
        if (key instanceof String text) {
            budget.characters(text.length());
        } else if (key instanceof List || key instanceof Map || key instanceof Missing || key instanceof Attributes) {
            throw Failure.expected("text or a number, as a key must be", key);
        } else if (Numbers.isNumber(key) && !map.containsKey(key)) {
            double number = Numbers.real(key);
            for (Object twin : List.<Object>of((long) number, number, number == 1)) {
                if (map.containsKey(twin) && Comparisons.equal(twin, key, budget)) {
                    return twin;
                }
            }
        }
        return key;
    }

    public static Object slice(Object of, Object start, Object stop, Object step, Budget budget) {
        if (!(of instanceof String || of instanceof List)) {
            throw Failure.expected("text or a list" + (of instanceof Number ? "; use | string first" : ""), of);
        }
        int size = length(of, budget);
        int stride = Data.isNone(step) ? 1 : Math.clamp(Numbers.integer(step), -size - 1, size + 1);
        if (stride == 0) {
            throw new Failure("a slice's step cannot be 0");
        }
        int least = stride > 0 ? 0 : -1;
        int most = size + least;
        int from = Data.isNone(start) ? (stride > 0 ? least : most) : bound(start, size, least, most);
        int to = Data.isNone(stop) ? (stride > 0 ? most : least) : bound(stop, size, least, most);
        int count = Math.max(0, Math.ceilDiv(to - from, stride));
        if (of instanceof String text && stride == 1) {
            return Texts.substring(text, from, from + count);
        } else if (of instanceof String text) {
            int[] points = text.codePoints().toArray();
            StringBuilder part = new StringBuilder(count);
            for (int i = 0; i < count; i++) {
                part.appendCodePoint(points[from + i * stride]);
            }
            return part.toString();
        }
        budget.steps(count);
        List<Object> part = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            part.add(((List<?>) of).get(from + i * stride));
        }
        return of instanceof Tuple ? new Tuple(part) : part;
    }

    /** Returns the position of one end of a slice. A negative index counts from the back. */
    public static int bound(Object index, int size, int least, int most) {
        long at = Numbers.integer(index);
        return Math.clamp(at < 0 ? at + size : at, least, most);
    }

    public static int length(Object value, Budget budget) {
        if (value instanceof String text) {
            budget.characters(text.length());
            return Texts.length(text);
        } else if (value instanceof List<?> list) {
            return list.size();
        } else if (value instanceof Map<?, ?> map) {
            return map.size();
        }
        throw Failure.expected("text or a list", value);
    }

    /** Returns the items that a loop over the value visits, and pays for them from the budget. */
    public static List<?> items(Object value, Budget budget) {
        budget.steps(length(value, budget));
        if (value instanceof String text) {
            return text.codePoints().mapToObj(Character::toString).toList();
        }
        return value instanceof Map<?, ?> map ? new ArrayList<>(map.keySet()) : (List<?>) value;
    }
}
