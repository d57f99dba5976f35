package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;

/** What has been heard from a fleet. */
final class FleetTally implements Session.Receiver {
    final Set<String> online = ConcurrentHashMap.newKeySet();
    final Set<String> showing = ConcurrentHashMap.newKeySet();
    final AtomicInteger accepted = new AtomicInteger();

    /** Each display's count of messages, from its telemetry. */
    final Map<String, Integer> applied = new ConcurrentHashMap<>();

    /** The size of the last packet of each kind. */
    final Map<String, Integer> bytes = new ConcurrentHashMap<>();

    private volatile String wanted = "nothing yet";

    Session listen(Access access) throws BrokerException {
        Session session = Session.openAny(access, Session.Identity.passing("bench"), this);
        session.subscribe(Map.of("lcd/+/+", 0, "homeassistant/device/+/config", 0));
        return session;
    }

    /** From now on, {@link #showing} has the displays whose screen has this text. */
    void expect(String text) {
        wanted = text;
        showing.clear();
    }

    @Override
    public void receive(String topic, byte[] payload, boolean retained) {
        String text = new String(payload, UTF_8);
        String kind = topic.substring(topic.lastIndexOf('/') + 1);
        bytes.put(kind, topic.length() + payload.length + 7);
        if (kind.equals("availability") && text.equals("online")) {
            online.add(topic);
        } else if (kind.equals("screen") && text.contains(wanted)) {
            showing.add(topic);
        } else if (kind.equals("result") && text.contains("\"ok\":true")) {
            accepted.incrementAndGet();
        } else if (kind.equals("telemetry")) {
            applied.put(
                    topic,
                    JsonParser.parseString(text)
                            .getAsJsonObject()
                            .get("messages_total")
                            .getAsInt());
        }
    }
}
