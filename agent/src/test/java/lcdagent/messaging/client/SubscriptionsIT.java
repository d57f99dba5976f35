package lcdagent.messaging.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import lcdagent.protocol.Topics;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;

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
}
