package lcdagent.config.parsing;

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

/**
 * What the reader of one key may need to know about the rest of the configuration, and what the readers collect along
 * the way. The top level has one context, and each display has its own.
 */
public final class ParseContext {
    public final YamlFile file;
    public final HostEnvironment environment;

    /** The mistakes in page templates that were let through so that the display can still start. */
    public final List<Mistake> tolerated = new ArrayList<>();
    /**
     * The ids of the Home Assistant entities that the display's templates and actions name. Readers add each id that
     * they meet.
     */
    public final Set<String> entities = new TreeSet<>();
    /** The names of the values that some template works on or passes on, as opposed to only showing them. */
    public final Set<String> valuesWorkedOn = new TreeSet<>();
    /**
     * The display's values that have been read so far. A computed value may use only these, which stand above it in the
     * file.
     */
    public final List<Value> values = new ArrayList<>();

    // The following fields describe other parts of the file. Each is set before any key that depends on the field is
    // read.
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

    /**
     * Returns a fresh context for reading one display. The new context inherits whether a broker and Home Assistant are
     * configured.
     */
    ParseContext forDisplay(String displayPath) {
        ParseContext display = new ParseContext(file, environment, displayPath);
        display.hasBroker = hasBroker;
        display.hasHomeAssistant = hasHomeAssistant;
        return display;
    }

    /**
     * Returns the values that the display's templates may use. If the {@code values} section could not be read, this
     * gives up the caller's part silently, because every name in a template would look unknown.
     */
    public KnownValues knownValues() {
        if (knownValues == null) {
            throw MistakeException.alreadyReported();
        }
        return knownValues;
    }

    public void setKnownValues(KnownValues values) {
        knownValues = values;
    }

    /**
     * Records a mistake that need not stop the display from starting. Unless the file is being read tolerantly, the
     * mistake is reported like any other.
     */
    public void tolerate(MistakeException found) {
        if (file.isTolerant()) {
            tolerated.addAll(found.mistakes());
        } else {
            file.report(found);
        }
    }

    /**
     * Records a setting whose change makes a reload restart the display. The display's position is cut from the
     * setting's path, so that reordering the displays restarts none of them.
     */
    public void compareOnReload(String keyPath, Object value) {
        fixedSettings.put(keyPath.substring(path.length()), value);
    }

    /** Returns a read-only view of the settings recorded so far whose change makes a reload restart the display. */
    public Map<String, Object> fixedSettings() {
        return Collections.unmodifiableMap(fixedSettings);
    }
}
