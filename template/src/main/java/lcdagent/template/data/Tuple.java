package lcdagent.template.data;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** A tuple is a list that prints in round brackets, and that {@code %} takes as its arguments, as in Python. */
public final class Tuple extends AbstractList<Object> implements RandomAccess {
    private final List<?> items;
    private final List<String> names;

    public Tuple(List<?> items) {
        this(items, List.of());
    }

    /** Makes a tuple whose items can also be looked up by these names. */
    public Tuple(List<?> items, List<String> names) {
        this.items = items;
        this.names = names;
    }

    @Nullable
    public Object named(String name) {
        return names.contains(name) ? items.get(names.indexOf(name)) : null;
    }

    @Override
    public Object get(int index) {
        return items.get(index);
    }

    @Override
    public int size() {
        return items.size();
    }
}
