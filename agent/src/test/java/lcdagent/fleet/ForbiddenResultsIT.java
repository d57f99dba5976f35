package lcdagent.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Relay;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A login that may not read the results, on a broker that hangs up for asking. */
class ForbiddenResultsIT {
    @AutoClose
    private TestBroker broker;

    @AutoClose
    private Relay relay;

    private Access access;

    @BeforeEach
    void start() throws Exception {
        broker = new TestBroker().start();
        relay = new Relay(broker.port());
        relay.hangUpOn("/result");
        access = Access.anonymous(Broker.parse(relay.url()));
        try (Peer peer = new Peer(broker.access())) {
            peer.retain("lcd/kitchen/availability", "online");
        }
    }

    @Test
    void theConsoleConnectsAgainAndDoesWithout() {
        Fleet fleet = new Fleet("lcd", null);
        try (Connection connection = new Connection(access, Session.Identity.passing("test"), "test", fleet)) {
            connection.start();
            Eventually.holds(() -> {
                assertThat(fleet.snapshot().problem()).isEmpty();
                assertThat(fleet.snapshot().members()).extracting(Member::id).containsExactly("kitchen");
            });
            assertThat(relay.accepted()).isEqualTo(2);
        }
    }

    @Test
    void aSurveyNeverAsks() throws Exception {
        assertThat(new Survey(access, "lcd").take(null)).extracting(Member::id).containsExactly("kitchen");
    }
}
