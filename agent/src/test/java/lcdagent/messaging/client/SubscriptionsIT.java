package lcdagent.messaging.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubscriptionsIT {
    @Test
    void aTopicThatTwoReloadsAddAndDropIsNotLeftSubscribed() throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Peer display = new Peer(broker.access())) {
            Subscriptions subscriptions = new Subscriptions(new ClientSpec(
                    broker.access(), Topics.of("d"), List.of(), Set.of(), null, false, false, Duration.ofSeconds(30)));
            subscriptions.subscribe(display.session());
            subscriptions.read(Set.of("dropped"), Set.of("dropped"));
            subscriptions.read(Set.of("kept"), Set.of("kept"));
            subscriptions.update(display.session());
            display.send("dropped", "1");
            display.send("kept", "2");
            display.awaitLast("kept", "2");
            assertThat(display.all("dropped")).isEmpty();
        }
    }

    /** What the broker still sends to the display's session, of a message to each of these topics. */
    private static List<String> stillSent(TestBroker broker, Peer peer, String... topics) throws Exception {
        List<String> heard = new CopyOnWriteArrayList<>();
        try (Session session = Session.open(
                broker.access().brokers().getFirst(),
                broker.access(),
                DisplayClient.identity(Topics.of("d")),
                (topic, _, _) -> heard.add(topic),
                () -> {})) {
            for (String topic : topics) {
                peer.send(topic, "1");
            }
            peer.send("lcd/d/set/last", "");
            Eventually.holds(() -> assertThat(heard).contains("lcd/d/set/last"));
            session.disconnect();
        }
        return heard.stream().filter(List.of(topics)::contains).toList();
    }

    @Test
    void whatWasRemovedWhileTheAgentWasStoppedIsUnsubscribed(@TempDir Path folder) throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "lcd/d/+")) {
            String mqtt = "url: " + broker.url();
            try (Running _ = Running.one(folder, mqtt, "d", "groups: [old, kept], values: {t: {topic: old/t}}")) {
                peer.awaitLast("lcd/d/status", "\"groups\":\"old kept\"");
            }
            // Stands for a group that the status does not name, as those of 0.2.0 do not.
            try (Session session = Session.open(
                    broker.access().brokers().getFirst(),
                    broker.access(),
                    DisplayClient.identity(Topics.of("d")),
                    (_, _, _) -> {},
                    () -> {})) {
                session.subscribe(Map.of("lcd/older/set/#", 1));
                session.disconnect();
            }
            try (Running running = Running.one(folder, mqtt, "d", "groups: [kept]")) {
                peer.awaitLast("lcd/d/status", "\"groups\":\"kept\"");
                peer.send("old/t", "1");
                peer.send("lcd/older/set/line/2", "older");
                // The second result is published after the round of work that follows the first.
                for (String text : List.of("first", "second")) {
                    peer.send("lcd/kept/set/frame", "{\"lines\": [\"%s\"], \"ref\": \"%1$s\"}".formatted(text));
                    peer.awaitLast("lcd/d/result", text);
                }
                running.awaitGlass("d", "second", "");
            }
            assertThat(stillSent(broker, peer, "lcd/old/set/text", "lcd/older/set/text", "old/t", "lcd/kept/set/text"))
                    .containsExactly("lcd/kept/set/text");
        }
    }
}
