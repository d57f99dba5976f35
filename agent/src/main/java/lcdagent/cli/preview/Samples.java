package lcdagent.cli.preview;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.stream.Stream;
import lcdagent.config.DisplayConfig;
import lcdagent.host.Host;
import lcdagent.protocol.Message;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;

/** One display's readings, made from sample messages with the clock stopped. */
final class Samples {
    private final DisplayConfig display;
    private final ContentSpec spec;
    private final Pages scheduler;
    private final Now now;
    private final EntitySamples entities;
    private Scene scene;

    Samples(DisplayConfig display, Host host, Instant time) {
        this.display = display;
        spec = display.content();
        scheduler = new Pages(spec, host);
        entities = new EntitySamples(spec.values());
        now = new Now(0, time);
        scene = Scene.of(Content.EMPTY, now);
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
        scene = scheduler.read(scene, spec.valuesSpec().extract(source, payload, now.wall()), Origin.LIVE, now);
    }

    Preview preview() {
        return new Preview(display, scheduler, scene, now);
    }

    static String whyWaiting(Value value) {
        return value.source() instanceof Source.Topic topic
                ? "no sample on " + topic.name() + " gives it"
                : "no sample gives it; add " + value.name() + "=PAYLOAD";
    }
}
