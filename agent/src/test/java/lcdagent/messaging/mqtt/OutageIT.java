package lcdagent.messaging.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Relay;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a broker lets a client down. */
class OutageIT {
    private static final Topics TOPICS = Topics.of("d");

    @TempDir
    Path folder;

    private static void assertWorks(TestBroker broker, Running running, String text) throws BrokerException {
        try (Peer peer = new Peer(broker.access(), TOPICS.under("+"))) {
            peer.awaitLast(TOPICS.availability(), "online");
            peer.send(TOPICS.set("text"), text);
            running.awaitGlass("d", text, "");
            peer.awaitLast(TOPICS.screen(), text);
            peer.awaitLast(TOPICS.status(), "\"state\":\"ok\"");
        }
    }

    private static List<String> pahoThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("MQTT ")
                        && name.endsWith(DisplayClient.identity(TOPICS).clientId()))
                .toList();
    }

    @Test
    void aBrokerThatIsLateAndThenRestartsWithNothing() throws Exception {
        try (TestBroker broker = new TestBroker();
                Running running = new Running(
                        folder,
                        "mqtt: {url: %s}\ndisplays: [{id: d, size: 20x4, simulated: true}]".formatted(broker.url()))) {
            running.awaitGlass("d", "d", "192.0.2.7", "Waiting for broker", "127.0.0.1:" + broker.port());
            for (String text : List.of("late", "restarted")) {
                try (Peer peer = new Peer(broker.start().access(), TOPICS.under("+"))) {
                    peer.awaitLast(TOPICS.availability(), "online");
                    peer.awaitLast(TOPICS.screen(), text.equals("late") ? " ".repeat(20) : "late");
                    peer.send(TOPICS.set("text"), text);
                    running.awaitGlass("d", text, "", "", "");
                }
                broker.close();
            }
        }
    }

    @Test
    void aBrokerThatIsSilentAfterAcceptingOrFallsSilentLater() throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Relay relay = new Relay(broker.port())) {
            relay.set(Relay.Mode.SILENT);
            try (Running running =
                    Running.one(folder, "keep_alive: 1, url: " + relay.url(), "d", "offline_mark_after: 0.1")) {
                Eventually.holds(() -> assertThat(relay.accepted()).isPositive());
                Eventually.holds(() -> assertThat(running.glass("d").getLast()).startsWith("Waiting"));
                relay.set(Relay.Mode.WORKING);
                assertWorks(broker, running, "first");

                try (Peer peer = new Peer(broker.access(), TOPICS.under("+"))) {
                    relay.set(Relay.Mode.SILENT);
                    running.awaitGlass("d", "first", " ".repeat(15) + "!");
                    peer.awaitLast(TOPICS.availability(), "offline");
                    relay.set(Relay.Mode.WORKING);
                    running.awaitGlass("d", "first", "");
                    peer.awaitLast(TOPICS.telemetry(), "\"reconnects_total\":1");
                }
            }
        }
        Eventually.holds(() -> assertThat(pahoThreads()).isEmpty());
    }

    @Test
    void failoverPastBrokersThatCloseAtOnceLeaksNoThread() throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Relay relay = new Relay(broker.port())) {
            relay.set(Relay.Mode.CLOSING);
            String urls =
                    (relay.url() + ", ").repeat(30) + "mqtt://127.0.0.1:" + TestBroker.freePort() + ", " + broker.url();
            try (Running running = Running.one(folder, "url: [" + urls + "]", "d", "")) {
                assertWorks(broker, running, "failed over");
                assertThat(relay.accepted()).isEqualTo(30);
                Eventually.holds(() -> assertThat(pahoThreads()).hasSize(3));
            }
        }
        Eventually.holds(() -> assertThat(pahoThreads()).isEmpty());
    }

    /** Mosquitto's ACL file never refuses a subscription, so this takes the embedded broker, which does. */
    @Test
    void aRefusedSubscriptionIsReportedByName() throws Exception {
        try (TestBroker broker = new TestBroker(TestBroker.Kind.EMBEDDED)
                        .acl("topic readwrite lcd/d/#\ntopic read homeassistant/status\n")
                        .start();
                Peer peer = new Peer(broker.access(), TOPICS.status());
                Running _ = Running.one(folder, "url: " + broker.url(), "d", "groups: [all]")) {
            peer.awaitLast(TOPICS.status(), "degraded", "refused the subscription to lcd/all/set/#;");
        }
    }

    @Test
    void aBrokerThatHangsUpAfterItsGreetingIsNotTakenForSilent() throws Exception {
        try (HalfBroker broker = new HalfBroker(true)) {
            Access access = new Access(List.of(Broker.parse(broker.url())), null, null, null, 15);
            for (int i = 0; i < 20; i++) {
                assertThatThrownBy(() -> new Peer(access, "t").close())
                        .isInstanceOf(BrokerException.class)
                        .hasMessageNotContaining("does not answer");
            }
        }
    }

    /** It takes up to three keep-alive periods to notice, which must not pass for a steady session. */
    @Test
    void failoverFromABrokerThatFallsSilentAfterEachSubscription() throws Exception {
        try (HalfBroker first = new HalfBroker(false);
                TestBroker second = new TestBroker().start();
                Running running = Running.one(
                        folder, "keep_alive: 8, url: [" + first.url() + ", " + second.url() + "]", "d", "")) {
            assertWorks(second, running, "second");
        }
    }

    @Test
    void quickReloadsThatEachRestartTheDisplayLeakNoThread() throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Running running = Running.one(folder, "url: " + broker.url(), "d", "")) {
            for (int i = 0; i < 20; i++) {
                running.reload(
                        folder,
                        "mqtt: {url: %s}\ndisplays: [{id: d, size: 16x2, simulated: true, groups: [g%d]}]"
                                .formatted(broker.url(), i));
            }
            assertWorks(broker, running, "reloaded");
            Eventually.holds(() -> assertThat(pahoThreads()).hasSize(3));
        }
    }
}
