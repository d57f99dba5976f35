package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Readings from a real broker: on the glass, in the status, and across a restart. */
class ReadingsIT {
    private static final String KEYS = """
            values: {rain: rain, kwh: {topic: meter, field: energy.total}, other: other}, pages: {p: ["{{ rain * 2 }}", "{kwh}"]}""";

    @Test
    void theStatusSaysWhatBecameOfEachAndTheyOutlastARestart(@TempDir Path folder) throws Exception {
        Topics topics = Topics.of("readings");
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), topics.under("+"))) {
            try (Running running = Running.one(folder, "url: " + broker.url(), topics.id(), KEYS)) {
                peer.awaitLast(topics.availability(), "online");
                peer.send("rain", "1");
                peer.send("meter", "{\"ENERGY\":{\"Total\":12.5}}");
                peer.awaitLast(topics.status(), "ENERGY.Total");
                Status status = Status.fromJson(peer.json(topics.status()));
                assertThat(status.values()).containsEntry("rain", "ok").containsEntry("other", "waiting");
                assertThat(status.pages()).containsExactly(new Status.Page("p", "configured", 0));
                peer.send("rain", "4.5");
                running.awaitGlass(topics.id(), "9.0", "--");
            }
            try (Running running = Running.one(folder, "url: " + broker.url(), topics.id(), KEYS)) {
                running.awaitGlass(topics.id(), "9.0", "--");
            }
        }
    }

    @Test
    void aValueReadsAMebibyteAndACommandKeepsItsLimit(@TempDir Path folder) throws Exception {
        String keys = """
                values: {all: devices, last: {topic: devices, field: -1.name}, low: {topic: devices, value_template:
                  "{{ value_json | selectattr('battery', 'lt', 10) | list | length }}"}},
                  pages: {main: ["{{ all | length }} {low}", "{last}"]}""";
        String devices = IntStream.range(0, 1000)
                .mapToObj(n ->
                        "{\"name\":\"lamp %d\",\"battery\":%d,\"about\":\"%s\"}".formatted(n, n % 100, "x".repeat(990)))
                .collect(Collectors.joining(",", "[", "]"));
        String largest = devices + " ".repeat(1024 * 1024 - devices.length());
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "lcd/d/+");
                Running running = Running.one(folder, "url: " + broker.url(), "d", keys)) {
            peer.awaitLast("lcd/d/availability", "online");
            peer.send("devices", largest);
            running.awaitGlass("d", "1000 100", "lamp 999");
            peer.send("lcd/d/set/text", devices);
            peer.awaitLast("lcd/d/result", "64 KiB");
            peer.send("devices", largest + " ");
            peer.awaitLast("lcd/d/status", "larger than 1 MiB");
        }
    }
}
