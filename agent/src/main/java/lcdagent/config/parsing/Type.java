package lcdagent.config.parsing;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import lcdagent.protocol.Refusal;

/**
 * What a key may hold, and how that is read. {@link Types} has the common ones, and {@link KeyTable} makes those of mappings.
 *
 * @param reader throws {@link MistakeException}, or a {@code Refusal}, which is given the entry's place
 * @param identity what a reload compares to tell whether the key has changed
 */
public record Type<T>(Shape shape, Function<Entry, T> reader, Function<T, Object> identity) {
    public static <T> Type<T> of(Shape shape, Function<Entry, T> reader) {
        return new Type<>(shape, reader, value -> value);
    }

    public T read(Entry entry) {
        try {
            return reader.apply(entry);
        } catch (Refusal refusal) {
            throw entry.error(String.valueOf(refusal.getMessage()));
        }
    }

    public <R> Type<R> map(Function<T, R> change) {
        return of(shape, reader.andThen(change));
    }

    /** As {@link #map}, for a step that needs the entry to refuse or warn. */
    public <R> Type<R> then(BiFunction<Entry, T, R> step) {
        return of(shape, entry -> step.apply(entry, read(entry)));
    }

    Type<T> comparedBy(Function<T, Object> part) {
        return new Type<>(shape, reader, part);
    }

    /** This type for a single value, and the other for a mapping. */
    public Type<T> or(Type<T> mapping) {
        return of(new Shape.Either(shape, mapping.shape), entry -> (entry.isMapping() ? mapping : this).read(entry));
    }

    /** A list, for which one item alone will not do. */
    public Type<List<T>> sequence() {
        return of(new Shape.ListOf(shape), entry -> {
            if (!entry.isList()) {
                throw entry.error(
                        "this should be a list; put its items in [ ], or each on a line that starts with a dash");
            }
            return readEach(entry.list());
        });
    }

    /** A list, or one item alone. */
    public Type<List<T>> list() {
        return of(new Shape.Either(shape, new Shape.ListOf(shape)), entry -> readEach(entry.list()));
    }

    /** A list that may go without its brackets: {@code 23, 17, 18, 22}. */
    public Type<List<T>> words() {
        return of(new Shape.Either(shape, new Shape.ListOf(shape)), entry -> readEach(entry.words()));
    }

    /** A mapping from the user's own names, in the file's order. The reader finds each in {@link Entry#name}. */
    public Type<Map<String, T>> named() {
        return of(new Shape.Named(shape), entry -> {
            List<Entry> entries = List.copyOf(entry.mapping().values());
            Map<String, T> named = new LinkedHashMap<>();
            readEach(entries)
                    .forEach(item -> named.put(entries.get(named.size()).name(), item));
            return Collections.unmodifiableMap(named);
        });
    }

    /** Reads them all before it gives up on any, so that each one's mistakes are reported. */
    private List<T> readEach(List<Entry> entries) {
        List<Attempt<T>> items =
                entries.stream().map(entry -> entry.attempt(() -> read(entry))).toList();
        return items.stream().map(Supplier::get).toList();
    }
}
