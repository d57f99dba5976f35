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
    private final YamlFile file;
    private final Surroundings surroundings;
    private final String path;
    private final Map<String, Object> fixed = new TreeMap<>();
    private final List<Mistake> tolerated = new ArrayList<>();
    private final Set<String> entities = new TreeSet<>();
    private final List<Value> values = new ArrayList<>();
    private Duration pageDuration = Frame.DEFAULT_DURATION;
    private @Nullable PhraseReader phrases;
    private Set<String> pages = Set.of();
    private boolean hasBroker = true;
    private boolean hasHomeAssistant = true;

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

    boolean hasBroker() {
        return hasBroker;
    }

    void setHasBroker(boolean has) {
        hasBroker = has;
    }

    boolean hasHomeAssistant() {
        return hasHomeAssistant;
    }

    void setHasHomeAssistant(boolean has) {
        hasHomeAssistant = has;
    }

    /** The ids of the entities that the display's templates and actions name. Their readers add to it. */
    Set<String> entities() {
        return entities;
    }

    YamlFile file() {
        return file;
    }

    Surroundings surroundings() {
        return surroundings;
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

    /** The names of the display's configured pages. */
    Set<String> pages() {
        return pages;
    }

    void setPages(Set<String> names) {
        pages = names;
    }

    /** For mistakes that a display can start with. Unless the file is read tolerantly, they count like any other. */
    void tolerate(ConfigException found) {
        if (file.isTolerant()) {
            tolerated.addAll(found.mistakes());
        } else {
            file.report(found);
        }
    }

    List<Mistake> tolerated() {
        return List.copyOf(tolerated);
    }

    Duration pageDuration() {
        return pageDuration;
    }

    void setPageDuration(Duration duration) {
        pageDuration = duration;
    }

    /** The display's values that have been read so far. Their reader adds each. */
    List<Value> values() {
        return values;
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
