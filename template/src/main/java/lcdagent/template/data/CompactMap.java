package lcdagent.template.data;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Holds one record of a long list. The records share their keys, so each takes a fraction of a hash map's memory. */
public final class CompactMap extends AbstractMap<String, Object> {
    /** A key is found by searching, so a wider object is better off as a hash map. */
    static final int MOST_KEYS = 64;

    private final List<String> keys;
    private final Object[] values;

    CompactMap(List<String> keys, Object[] values) {
        this.keys = keys;
        this.values = values;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        int index = key instanceof String name ? keys.indexOf(name) : -1;
        return index < 0 ? null : values[index];
    }

    @Override
    public Set<Map.Entry<String, Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public Iterator<Map.Entry<String, Object>> iterator() {
                List<Map.Entry<String, Object>> entries = new ArrayList<>(values.length);
                for (int i = 0; i < values.length; i++) {
                    entries.add(Map.entry(keys.get(i), values[i]));
                }
                return entries.iterator();
            }

            @Override
            public int size() {
                return values.length;
            }
        };
    }
}
