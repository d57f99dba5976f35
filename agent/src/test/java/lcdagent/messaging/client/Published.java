package lcdagent.messaging.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import lcdagent.protocol.Message;

/** Takes the connection's place at an {@link Outbox}. */
public final class Published {
    private Published() {}

    public static List<Message> take(Outbox outbox, long now) {
        return outbox.take(now).stream()
                .map(item -> new Message(item.topic(), new String(item.payload().get(), UTF_8)))
                .toList();
    }
}
