package lcdagent.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import lcdagent.protocol.Frame;
import lcdagent.screen.readings.Value;
import org.jspecify.annotations.Nullable;

/** What a key's reader may need besides the key's own value. The top level has one, and so has each display. */
final class Scope {
    final YamlFile file;
    final Surroundings surroundings;

    /** The mistakes that the display starts with. */
    final List<Mistake> tolerated = new ArrayList<>();
    /** The ids of the entities that the display's templates and actions name. Their readers add to it. */
    final Set<String> entities = new TreeSet<>();
    /** The display's values that have been read so far. Their reader adds each. */
    final List<Value> values = new ArrayList<>();

    // These are set before the keys that need them are read.
    boolean hasBroker = true;
    boolean hasHomeAssistant = true;
    Duration pageDuration = Frame.DEFAULT_DURATION;
    Set<String> valueNames = Set.of();
    Set<String> pageNames = Set.of();

    private final String path;
    private final Map<String, Object> fixed = new TreeMap<>();
    private @Nullable PhraseReader phrases;

    Scope(YamlFile file, Surroundings surroundings, String path) {
        this.file = file;
        this.surroundings = surroundings;
        this.path = path;
    }

    /** A display's scope, inside the top level's. */
    Scope inner(String innerPath) {
        Scope inner = new Scope(file, surroundings, innerPath);
        inner.hasBroker = hasBroker;
        inner.hasHomeAssistant = hasHomeAssistant;
        return inner;
    }

    /** No template is judged while the names of the display's values are unknown. */
    PhraseReader phrases() {
        if (phrases == null) {
            throw ConfigException.alreadyReported();
        }
        return phrases;
    }

    void setPhrases(PhraseReader reader) {
        phrases = reader;
    }

    /** For mistakes that a display can start with. Unless the file is read tolerantly, they count like any other. */
    void tolerate(ConfigException found) {
        if (file.isTolerant()) {
            tolerated.addAll(found.mistakes());
        } else {
            file.report(found);
        }
    }

    /** The display's position is cut from the path, so that moving it in the list changes nothing. */
    void fix(String keyPath, Object value) {
        fixed.put(keyPath.substring(path.length()), value);
    }

    /** A view of this scope's part of the {@link FixedSettings}. */
    Map<String, Object> fixed() {
        return Collections.unmodifiableMap(fixed);
    }
}
