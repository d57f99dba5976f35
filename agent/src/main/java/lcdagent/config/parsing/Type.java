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
 * The type of a configuration key: what form its value takes in YAML, and how that value is read and checked.
 *
 * @param reader converts the YAML value, and throws a {@link MistakeException} or a {@link Refusal} if the value is bad
 * @param identity gives what a reload compares to tell whether the key has changed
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

    /**
     * Returns a type that passes each value through a further step. The step also gets the value's place in the file,
     * so that it can refuse the value or warn about it.
     */
    public <R> Type<R> then(BiFunction<Entry, T, R> step) {
        return of(shape, entry -> step.apply(entry, read(entry)));
    }

    Type<T> comparedBy(Function<T, Object> part) {
        return new Type<>(shape, reader, part);
    }

    /** Returns a type that reads a YAML mapping with the given type, and any other value with this type. */
    public Type<T> or(Type<T> mapping) {
        return of(new Shape.Either(shape, mapping.shape), entry -> (entry.isMapping() ? mapping : this).read(entry));
    }

    /** Returns the type of a list of these values that must be written as a list, even if it has only one item. */
    public Type<List<T>> sequence() {
        return of(new Shape.ListOf(shape), entry -> {
            if (!entry.isList()) {
                throw entry.error(
                        "this should be a list; put its items in [ ], or each on a line that starts with a dash");
            }
            return readEach(entry.list());
        });
    }

    /** Returns the type of a list of these values, where a single value counts as a list of one. */
    public Type<List<T>> list() {
        return of(new Shape.Either(shape, new Shape.ListOf(shape)), entry -> readEach(entry.list()));
    }

    /**
     * Returns the type of a list of these values that may be written without brackets, as in {@code 23, 17, 18, 22}.
     */
    public Type<List<T>> words() {
        return of(new Shape.Either(shape, new Shape.ListOf(shape)), entry -> readEach(entry.words()));
    }

    /**
     * Returns the type of a mapping from names that the user chooses to these values. The result keeps the order of the
     * file.
     */
    public Type<Map<String, T>> named() {
        return of(new Shape.Named(shape), entry -> {
            List<Entry> entries = List.copyOf(entry.mapping().values());
            Map<String, T> named = new LinkedHashMap<>();
            readEach(entries)
                    .forEach(item -> named.put(entries.get(named.size()).name(), item));
            return Collections.unmodifiableMap(named);
        });
    }

    /**
     * Reads every item of a list or mapping before passing on any failure, so that every item's mistakes are reported.
     */
    private List<T> readEach(List<Entry> entries) {
        List<Attempt<T>> items =
                entries.stream().map(entry -> entry.attempt(() -> read(entry))).toList();
        return items.stream().map(Supplier::get).toList();
    }
}
