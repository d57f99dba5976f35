package lcdagent.cli.preview;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lcdagent.host.Host;
import lcdagent.protocol.Message;
import lcdagent.screen.readings.Reading;
import org.jspecify.annotations.Nullable;

/** This machine, with samples such as {@code system.temperature=48.3} in place of its own figures. */
final class SampledHost implements Host {
    private static final String PREFIX = "system.";

    /** What the samples are called. */
    static final List<String> KEYS =
            FIGURES.stream().map(figure -> PREFIX + figure).toList();

    private final Host real;
    private final Map<String, Object> samples = new HashMap<>();

    SampledHost(Host real, List<Message> messages) {
        this.real = real;
        for (Message message : messages) {
            if (KEYS.contains(message.topic())) {
                Object value = Reading.of(message.payload()).value();
                samples.put(message.topic(), value instanceof Number ? value : message.payload());
            }
        }
    }

    @Override
    public String name() {
        return real.name();
    }

    @Override
    public String address() {
        return real.address();
    }

    @Override
    public @Nullable Object figure(String name) {
        Object sample = samples.get(PREFIX + name);
        return sample != null ? sample : real.figure(name);
    }
}
