package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.Member;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.messaging.client.ClientSpec;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.messaging.retained.Delivery;
import lcdagent.messaging.retained.RetainedMessages;
import lcdagent.platform.Clock;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Command;
import lcdagent.protocol.Result;
import lcdagent.protocol.Topics;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Relay;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What a display needs from a broker. The Maven profile "brokers" runs it on others than Mosquitto. */
@ParameterizedClass
@MethodSource("lcdagent.testing.TestBroker#kinds")
class DeliveryIT {
    private static final int MESSAGES = Integer.getInteger("lcdagent.messages", 600);
    private static TestBroker broker;

    private final String id = "d" + UUID.randomUUID().toString().substring(0, 8);
    private final Topics topics = Topics.of(id);

    @Parameter
    TestBroker.Kind kind;

    @TempDir
    Path folder;

    @BeforeParameterizedClassInvocation
    static void startBroker(TestBroker.Kind kind) throws Exception {
        broker = new TestBroker(kind);
        broker.start();
    }

    @AfterParameterizedClassInvocation
    static void stopBroker() {
        broker.close();
    }

    private Running start(Peer peer, String mqtt) {
        Running running = Running.one(folder, mqtt + "url: " + broker.url(), id, "groups: [" + id + "-all]");
        peer.awaitLast(topics.availability(), "online");
        return running;
    }

    @Test
    void retainedTextAndLinesShowAtTheStart() throws Exception {
        try (Peer peer = new Peer(broker.access(), topics.under("+"))) {
            peer.retain(topics.set("text"), "own text\nsecond");
            peer.retain(topics.set("backlight"), "OFF");
            peer.retain("lcd/" + id + "-all/set/line/2", "group line");
            try (Running running = start(peer, "")) {
                // Moquette replays without the retained flag, so in no fixed order.
                Eventually.holds(() -> assertThat(running.glass(id).getFirst()).isEqualTo("own text"));
                if (kind != TestBroker.Kind.EMBEDDED) {
                    running.awaitGlass(id, "own text", "group line");
                }
                peer.awaitLast(topics.status(), "\"backlight\":false");
            }
        }
    }

    @Test
    void whatIsSentMeanwhileArrivesUnlessTheSessionIsClean() throws Exception {
        try (Peer peer = new Peer(broker.access(), topics.under("+"))) {
            start(peer, "").close();
            for (boolean clean : List.of(false, true)) {
                peer.awaitLast(topics.availability(), "offline");
                peer.send(topics.set("line/1"), "queued " + clean);
                try (Running running = start(peer, "clean_session: " + clean + ", ")) {
                    peer.send(topics.set("line/2"), "live " + clean);
                    running.awaitGlass(id, "queued false", "live " + clean);
                }
            }
        }
    }

    /** Twice, since the first may be answered by the repeat that serves a display that cannot hear it. */
    @Test
    void aLateWillIsAnsweredWithOnline() throws Exception {
        try (Peer peer = new Peer(broker.access(), topics.availability());
                Running _ = start(peer, "")) {
            for (int round = 1; round <= 2; round++) {
                int wills = round;
                peer.retain(topics.availability(), "offline");
                Eventually.holds(() -> assertThat(peer.all(topics.availability()))
                        .endsWith("online")
                        .filteredOn("offline"::equals)
                        .hasSize(wills));
            }
        }
    }

    @Test
    void aConsoleThatComesLaterFindsItAndForgetLeavesItAlone() throws Exception {
        Fleet fleet = new Fleet("lcd", null);
        try (Peer peer = new Peer(broker.access(), topics.under("+"));
                Running _ = start(peer, "");
                Connection console =
                        new Connection(broker.access(), Session.Identity.passing("console"), "console", fleet)) {
            peer.send(topics.set("text"), "shown");
            peer.awaitLast(topics.screen(), "shown");
            console.start();
            Eventually.holds(() -> assertThat(fleet.snapshot().members())
                    .filteredOn(member -> member.id().equals(id) && member.isOnline() && member.status() != null)
                    .singleElement()
                    .extracting(Member::screen)
                    .asString()
                    .contains("shown"));
            assertThat(Launched.run(1, "forget", "--url", broker.url(), id)).contains(id + " is online");
        }
        assertThat(Launched.run(0, "forget", "--url", broker.url(), id))
                .contains("Removed " + topics.status(), "Removed homeassistant/device/lcd_" + id + "/config");
    }

    /** A value reads the stream's topic too, which must not become a second subscription. */
    @Test
    void aSteadyStreamIsAppliedExactlyOnceInOrder() throws Exception {
        List<String> applied = new CopyOnWriteArrayList<>();
        RetainedMessages retained = new RetainedMessages(Map.of());
        try (Relay relay = new Relay(broker.port());
                Peer peer = new Peer(broker.access())) {
            peer.retain(topics.status(), "{}");
            Access access = Access.anonymous(Broker.parse(relay.url()));
            Recorder recorder = new Recorder(retained, applied);
            ClientSpec settings = new ClientSpec(
                    access, topics, List.of(), Set.of(topics.set("line/1")), null, true, false, Duration.ofSeconds(30));
            try (Connection connection = new DisplayClient(
                            settings,
                            "i",
                            retained,
                            new Outbox(topics, null, ScreenPng::of),
                            new ActionQueue(Clock.system()),
                            recorder)
                    .connection()) {
                connection.start();
                Eventually.holds(() -> assertThat(recorder.connections).hasValue(1));
                List<String> sent =
                        IntStream.range(0, MESSAGES).mapToObj(n -> "n" + n).toList();
                long due = Clock.system().now();
                for (String text : sent) {
                    due += 1_000_000_000 / 300;
                    Clock.system().await(due);
                    peer.send(topics.set("line/1"), text);
                    connection.wake();
                }
                peer.send(topics.set("line/1"), "last");
                Eventually.holds(() -> assertThat(applied).contains("last"));
                assertThat(applied.subList(0, applied.size() - 1)).isEqualTo(sent);
                assertThat(recorder.connections).hasValue(1);
                Eventually.holds(() -> assertThat(relay.accepted())
                        .as("its own connection, and two probes")
                        .isEqualTo(3));
            }
        }
    }

    @Test
    void withTheProbeRefusedOrOffAReplayStillChangesNothing() throws Exception {
        for (boolean probe : List.of(true, false)) {
            try (Peer peer = new Peer(broker.access(), topics.under("+"));
                    Relay relay = new Relay(broker.port())) {
                if (probe) {
                    relay.acceptOnly(1);
                }
                try (Running running =
                        Running.one(folder, "retained_probe: " + probe + ", url: " + relay.url(), id, "")) {
                    peer.awaitLast(topics.availability(), "online");
                    peer.retain(topics.set("text"), "retained " + probe);
                    peer.send(topics.set("text"), "newer " + probe);
                    running.awaitGlass(id, "newer " + probe, "");
                    assertThat(peer.last(topics.status())).contains("\"state\":\"ok\"");
                }
                assertThat(relay.accepted()).isEqualTo(1);
                peer.awaitLast(topics.availability(), "offline");
                try (Running running = Running.one(folder, "url: " + broker.url(), id, "")) {
                    peer.awaitLast(topics.availability(), "online");
                    peer.send(topics.set("line/2"), "after");
                    // Moquette replays without the retained flag, so no client can tell.
                    running.awaitGlass(
                            id, (broker.kind() == TestBroker.Kind.EMBEDDED ? "retained " : "newer ") + probe, "after");
                }
                peer.awaitLast(topics.availability(), "offline");
            }
        }
    }

    private static final class Recorder implements DisplayClient.Listener {
        private final RetainedMessages retained;
        private final List<String> applied;
        private final AtomicInteger connections = new AtomicInteger();

        Recorder(RetainedMessages retained, List<String> applied) {
            this.retained = retained;
            this.applied = applied;
        }

        @Override
        public void command(Delivery delivery, Command command, int size) {
            retained.offer(
                    delivery,
                    command,
                    all -> all.forEach(one -> applied.add(Codec.encode(one).payload())));
        }

        @Override
        public void connected() {
            connections.incrementAndGet();
        }

        @Override
        public void unreadable(Result result, int size) {}

        @Override
        public void reading(String topic, byte[] payload, boolean isRetained) {}

        @Override
        public void down(String summary, Broker broker) {}

        @Override
        public void problem(Problem problem, String detail) {}

        @Override
        public void retainedChecked() {}

        @Override
        public void telemetryWanted() {}
    }
}
