package lcdagent.config.parsing;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One mapping of the file, read by its {@link KeyTable}. A key with no value counts as absent.
 *
 * <p>Each key's own mistakes are reported by {@link #readAll}. Asking for a key that has one, or that seems to be
 * misspelled, throws {@link MistakeException#alreadyReported}, so that no check runs on a guess.
 */
public final class Section {
    private final Entry self;
    private final KeyTable keys;
    private final Map<String, Entry> entries;
    private final Set<ConfigKey<?>> misspelled = new HashSet<>();
    private final Map<ConfigKey<?>, Supplier<?>> values = new HashMap<>();

    public Section(Entry self, KeyTable keys, Map<String, Entry> entries) {
        this.self = self;
        this.keys = keys;
        this.entries = entries;
        UnknownKeys unknownKeys = new UnknownKeys(self, keys, entries);
        unknownKeys.refuseMisreading();
        for (Entry unknown : unknownKeys.list()) {
            UnknownKeys.Guess guess = unknownKeys.guess(unknown);
            unknown.report("unknown key; " + guess.fix());
            guess.meant().ifPresent(misspelled::add);
        }
    }

    public Section readAll() {
        keys.all().forEach(key -> check(() -> read(key)));
        return this;
    }

    private <T> void read(ConfigKey<T> key) {
        if (!isWritten(key) && (!key.isRequired() || !key.companions().isEmpty())) {
            return;
        }
        if (!key.companions().isEmpty() && key.companions().stream().noneMatch(this::hasEvenIfEmpty)) {
            throw place(key)
                    .error("this goes only with " + ConfigKey.join(key.companions(), " or ")
                            + "; add that, or remove this");
        }
        T value = get(key);
        // A default that is written out is no change.
        if (key.restarts && !defaultOf(key).map(it -> identity(key, it)).equals(Optional.of(identity(key, value)))) {
            compareOnReload(key, value);
        }
    }

    /** Whether the key is in the file, even with no value. */
    public boolean hasEvenIfEmpty(ConfigKey<?> key) {
        return entries.containsKey(key.name) || has(key);
    }

    private boolean isWritten(ConfigKey<?> key) {
        Entry entry = entries.get(key.name);
        return entry != null && !entry.isNull();
    }

    public boolean has(ConfigKey<?> key) {
        if (!isWritten(key) && misspelled.contains(key)) {
            throw MistakeException.alreadyReported();
        }
        return isWritten(key);
    }

    /** What is written, whatever the key's default. */
    @SuppressWarnings("unchecked") // Each key maps to a value of its own type.
    public <T> Optional<T> find(ConfigKey<T> key) {
        return has(key)
                ? Optional.of((T) values.computeIfAbsent(key, _ -> attempt(() -> key.type.read(place(key))))
                        .get())
                : Optional.empty();
    }

    /** What is written, or else the default. With neither, the key is reported as missing. */
    public <T> T get(ConfigKey<T> key) {
        return find(key)
                .or(() -> defaultOf(key))
                .orElseThrow(() -> self.error(key + " is missing; add it, as in " + key + ": " + key.exampleText()));
    }

    private <T> Optional<T> defaultOf(ConfigKey<T> key) {
        return Optional.ofNullable(key.defaultText()).map(text -> key.type.read(self.implied(key.name, text)));
    }

    /** Has a reload restart the display if this value changes. KeyTable that are declared so need no call. */
    public <T> void compareOnReload(ConfigKey<T> key, T value) {
        context().compareOnReload(self.pathTo(key.name), identity(key, value));
    }

    /** Of a mapping, only its presence is compared, since each key inside it is compared by itself. */
    private <T> Object identity(ConfigKey<T> key, T value) {
        return value instanceof Section
                ? true
                : place(key).attempt(() -> key.type.identity().apply(value)).get();
    }

    /** The one of these keys that is given, whose required companions are then looked for. Two are a mistake. */
    public Optional<ConfigKey<?>> oneOf(ConfigKey<?>... choices) {
        List<ConfigKey<?>> given = Stream.of(choices).filter(this::isWritten).toList();
        if (given.size() > 1) {
            throw place(given.getLast())
                    .error("there can be only one of " + ConfigKey.join(given, " and ") + "; keep one");
        }
        Optional<ConfigKey<?>> chosen = Stream.concat(given.stream(), Stream.of(choices))
                .filter(this::hasEvenIfEmpty)
                .findFirst();
        keys.all().stream()
                .filter(key -> key.isRequired()
                        && chosen.filter(key.companions()::contains).isPresent())
                .forEach(key -> check(() -> get(key)));
        return chosen;
    }

    /** The key's entry if it is there, or else the section's own: where to point an error. */
    public Entry place(ConfigKey<?> key) {
        return isWritten(key) ? entries.getOrDefault(key.name, self) : self;
    }

    public Entry place() {
        return self;
    }

    public ParseContext context() {
        return self.context();
    }

    /** See {@link Entry#attempt}. */
    public <T> Attempt<T> attempt(Supplier<T> part) {
        return self.attempt(part);
    }

    /** Builds from all of them before it gives up on any, so that each one's mistakes are reported. */
    public static <T> List<T> each(List<Section> sections, Function<Section, T> build) {
        List<Attempt<T>> built =
                sections.stream().map(it -> it.attempt(() -> build.apply(it))).toList();
        return built.stream().map(Supplier::get).toList();
    }

    /** Runs a check across keys. Its mistake is reported, and the reading goes on. */
    public void check(Runnable check) {
        attempt(() -> {
            check.run();
            return true;
        });
    }
}
