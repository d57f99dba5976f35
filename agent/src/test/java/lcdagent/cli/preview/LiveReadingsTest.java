package lcdagent.cli.preview;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.testing.Configs;
import lcdagent.testing.Stage;
import lcdagent.time.Now;
import org.junit.jupiter.api.Test;

class LiveReadingsTest {
    private static final Source ROOM = new Source.Topic("room");

    private long seconds;
    private final LiveReadings readings = new LiveReadings(
            () -> new Now(TimeUnit.SECONDS.toNanos(seconds), Instant.ofEpochSecond(seconds)), Stage.HOST);

    private void save(String keys) {
        String yaml = "mqtt: {url: mqtt://b}\ntime_zone: UTC\ndisplays: [{id: d, simulated: true, " + keys + "}]";
        readings.configure(
                Configs.parse(yaml, Path.of("c.yaml"), Map.of(), "pi").displays());
    }

    private void publish(String payload) {
        readings.received(ROOM, payload.getBytes(UTF_8), Origin.LIVE);
    }

    @Test
    void aSaveKeepsTheReadingsAndAnEditedValueReadsTheLastPayloadAgain() {
        save("size: 8x1, values: {t: {topic: room, field: t}, h: {topic: room, field: hum}}, pages: {a: '{t} {h}'}");
        publish("{\"t\": 7, \"h\": 40}");
        publish("{\"h\": 41}");
        assertThat(readings.lines(Stage.HOST)).contains("│7 --    │");
        save("size: 16x2, values: {t: {topic: room, field: t}, h: {topic: room, field: h}}, pages: {a: '{h} {t}'}");
        assertThat(readings.lines(Stage.HOST)).contains("│41 7            │", "t = 7", "h = 41");
    }

    @Test
    void anOldRetainedMessageCoversNoNewerOneUntilTheConnectionHasEnded() {
        save("size: 8x1, values: {door: room}");
        seconds = 1;
        publish("open");
        readings.received(ROOM, "closed".getBytes(UTF_8), Origin.REPLAY);
        assertThat(readings.lines(Stage.HOST)).contains("door = open");
        readings.sessionEnded();
        readings.received(ROOM, "closed".getBytes(UTF_8), Origin.REPLAY);
        assertThat(readings.lines(Stage.HOST)).contains("door = closed");
    }

    @Test
    void theClockMovesPagesAndAgesReadings() {
        save("size: 8x1, values: {t: {topic: room, stale_after: 30}},"
                + " pages: {a: {text: '{time}', duration: 60}, b: '{t}'}");
        publish("7");
        assertThat(readings.lines(Stage.HOST))
                .contains("d, page a (its turn)", "│00:00   │", "d, page b", "│7       │");
        seconds = 61;
        assertThat(readings.lines(Stage.HOST))
                .contains("d, page a", "│00:01   │", "d, page b (its turn)", "│--      │")
                .contains("t: stale; its last reading is older than stale_after");
    }

    @Test
    void eachMissingValueSaysWhyUntilItsTroubleEnds() {
        String values = "size: 8x1, pages: {a: '{{ 1 // t }}'}, values: {t: room, twice: {template: '{{ t * 2 }}'}";
        save(values + "}");
        assertThat(readings.lines(Stage.HOST))
                .contains("t: waiting for a message on room", "twice: its template lacks a reading");
        readings.failed(ROOM, "The broker is away.");
        save(values + ", added: room}");
        assertThat(readings.lines(Stage.HOST)).contains("t: The broker is away.", "added: The broker is away.");
        readings.failed(ROOM, "");
        assertThat(readings.lines(Stage.HOST)).contains("t: waiting for a message on room");
        publish("0");
        assertThat(readings.lines(Stage.HOST)).anyMatch(line -> line.startsWith("The template at"));
        publish("1");
        assertThat(readings.lines(Stage.HOST))
                .contains("twice = 2")
                .noneMatch(line -> line.startsWith("The template at"));
    }
}
