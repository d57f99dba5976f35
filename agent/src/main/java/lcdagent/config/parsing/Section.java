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
 * One YAML mapping in the configuration, whose values are read through declared keys. A key with no value counts as
 * absent.
 *
 * <p>{@link #readAll} reports each key's own mistakes. Code that later asks for a key that has a mistake, or that seems
 * to be misspelled, is given up without a further message, so that no check runs on a guess.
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

    /** Reads every key of this mapping, reports their mistakes, and records the values that a reload must compare. */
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
        // Writing a key's default into the file changes nothing, so a reload must not restart the display for it.
        if (key.restarts && !defaultOf(key).map(it -> identity(key, it)).equals(Optional.of(identity(key, value)))) {
            compareOnReload(key, value);
        }
    }

    /** Returns whether a key is in the file, even if the key has no value. */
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

    /**
     * Returns the value that the file gives for a key, or empty if the key is absent. The key's default is not used.
     */
    // The cast is safe because each key is stored with a value of the key's own type.
    @SuppressWarnings("unchecked")
    public <T> Optional<T> find(ConfigKey<T> key) {
        return has(key)
                ? Optional.of((T) values.computeIfAbsent(key, _ -> attempt(() -> key.type.read(place(key))))
                        .get())
                : Optional.empty();
    }

    /**
     * Returns the value that the file gives for a key, or else the key's default. Throws a mistake if there is neither.
     */
    public <T> T get(ConfigKey<T> key) {
        return find(key)
                .or(() -> defaultOf(key))
                .orElseThrow(() -> self.error(key + " is missing; add it, as in " + key + ": " + key.exampleText()));
    }

    private <T> Optional<T> defaultOf(ConfigKey<T> key) {
        return Optional.ofNullable(key.defaultText()).map(text -> key.type.read(self.implied(key.name, text)));
    }

    /**
     * Makes a reload restart the display if this value changes. {@link #readAll} does that for every written key that
     * is declared with {@code restarts}. A reader calls this when the value in effect depends on more than that key, as
     * a computed default does.
     */
    public <T> void compareOnReload(ConfigKey<T> key, T value) {
        context().compareOnReload(self.pathTo(key.name), identity(key, value));
    }

    /**
     * Returns what a reload compares to tell whether a key has changed. For a mapping that is only its presence,
     * because each key inside the mapping is compared separately.
     */
    private <T> Object identity(ConfigKey<T> key, T value) {
        return value instanceof Section
                ? true
                : place(key).attempt(() -> key.type.identity().apply(value)).get();
    }

    /**
     * Returns whichever of these keys is present. Reports a mistake if several are, or if a key that the present key
     * requires is absent.
     */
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

    /**
     * Returns the place in the file that an error about a key should point to: the key's value if there is one, and
     * otherwise the enclosing mapping.
     */
    public Entry place(ConfigKey<?> key) {
        return isWritten(key) ? entries.getOrDefault(key.name, self) : self;
    }

    public Entry place() {
        return self;
    }

    public ParseContext context() {
        return self.context();
    }

    /** Reads one part of the configuration. If the part has a mistake, the mistake is reported and reading goes on. */
    public <T> Attempt<T> attempt(Supplier<T> part) {
        return self.attempt(part);
    }

    /**
     * Builds one result from each of the given mappings. All of them are tried before any failure is passed on, so that
     * every one's mistakes are reported.
     */
    public static <T> List<T> each(List<Section> sections, Function<Section, T> build) {
        List<Attempt<T>> built =
                sections.stream().map(it -> it.attempt(() -> build.apply(it))).toList();
        return built.stream().map(Supplier::get).toList();
    }

    /** Runs a check that returns nothing. If the check finds a mistake, the mistake is reported and reading goes on. */
    public void check(Runnable check) {
        attempt(() -> {
            check.run();
            return true;
        });
    }
}
