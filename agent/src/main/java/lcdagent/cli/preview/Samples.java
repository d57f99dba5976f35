package lcdagent.cli.preview;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.stream.Stream;
import lcdagent.protocol.Message;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.Event;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;

/** Gives sample messages to a display's core as if its sources had sent them, with the clock stopped. */
final class Samples {
    private final ContentSpec spec;
    private final DisplayCore core;
    private final Now now;
    private final EntitySamples entities;

    Samples(ContentSpec spec, DisplayCore core, Now now) {
        this.spec = spec;
        this.core = core;
        this.now = now;
        entities = new EntitySamples(spec.values());
    }

    /** What a sample for this value is usually called. */
    static String sampleKey(Value value) {
        return value.source() instanceof Source.Topic topic ? topic.name() : value.name();
    }

    /** In place of its topic, a sample may name a value. It then counts for all that share the value's source. */
    void receive(Message sample) {
        if (entities.key(sample.topic()).filter(sample.topic()::equals).isPresent()) {
            entities.take(sample, now.wall()).forEach((source, payload) -> read(source, payload.getBytes(UTF_8)));
            return;
        }
        Source source = Stream.concat(
                        spec.values().stream().filter(value -> sampleKey(value).equals(sample.topic())),
                        spec.values().stream().filter(value -> value.name().equals(sample.topic())))
                .findFirst()
                .map(Value::source)
                .orElse(new Source.Topic(sample.topic()));
        read(source, sample.bytes());
    }

    private void read(Source source, byte[] payload) {
        core.handle(new Event.PayloadArrived(core.readings().parse(source, payload, Origin.LIVE, now.wall())), now);
    }

    static String whyWaiting(Value value) {
        return value.source() instanceof Source.Topic topic
                ? "no sample on " + topic.name() + " gives it"
                : "no sample gives it; add " + value.name()
                        + (value.source() instanceof Source.Line ? "=ON" : "=PAYLOAD");
    }
}
