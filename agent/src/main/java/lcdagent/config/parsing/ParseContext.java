package lcdagent.config.parsing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import lcdagent.config.FixedSettings;
import lcdagent.protocol.Frame;
import lcdagent.screen.readings.Value;
import org.jspecify.annotations.Nullable;

/** What a key's reader may need besides the key's own value. The top level has one, and so has each display. */
public final class ParseContext {
    public final YamlFile file;
    public final HostEnvironment environment;

    /** The mistakes that the display starts with. */
    public final List<Mistake> tolerated = new ArrayList<>();
    /** The ids of the entities that the display's templates and actions name. Their readers add to it. */
    public final Set<String> entities = new TreeSet<>();
    /** The display's values that have been read so far. Their reader adds each. */
    public final List<Value> values = new ArrayList<>();

    // These are set before the keys that need them are read.
    public boolean hasBroker = true;
    public boolean hasHomeAssistant = true;
    public Duration pageDuration = Frame.DEFAULT_DURATION;
    public Set<String> valueNames = Set.of();
    public Set<String> pageNames = Set.of();

    private final String path;
    private final Map<String, Object> fixedSettings = new TreeMap<>();
    private @Nullable KnownValues knownValues;

    public ParseContext(YamlFile file, HostEnvironment environment, String path) {
        this.file = file;
        this.environment = environment;
        this.path = path;
    }

    /** A display's context, inside the top level's. */
    ParseContext forDisplay(String displayPath) {
        ParseContext display = new ParseContext(file, environment, displayPath);
        display.hasBroker = hasBroker;
        display.hasHomeAssistant = hasHomeAssistant;
        return display;
    }

    /** No template is judged while the names of the display's values are unknown. */
    public KnownValues knownValues() {
        if (knownValues == null) {
            throw MistakeException.alreadyReported();
        }
        return knownValues;
    }

    public void setKnownValues(KnownValues values) {
        knownValues = values;
    }

    /** For mistakes that a display can start with. Unless the file is read tolerantly, they count like any other. */
    public void tolerate(MistakeException found) {
        if (file.isTolerant()) {
            tolerated.addAll(found.mistakes());
        } else {
            file.report(found);
        }
    }

    /** The display's position is cut from the path, so that moving it in the list changes nothing. */
    public void compareOnReload(String keyPath, Object value) {
        fixedSettings.put(keyPath.substring(path.length()), value);
    }

    /** A view of this context's part of the {@link FixedSettings}. */
    public Map<String, Object> fixedSettings() {
        return Collections.unmodifiableMap(fixedSettings);
    }
}
