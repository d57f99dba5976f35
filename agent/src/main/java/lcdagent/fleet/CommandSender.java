package lcdagent.fleet;

import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Json;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;

/** Sends one message on a connection of its own, and waits for the display's answer. */
public record CommandSender(Access access, Duration timeout) {
    /**
     * Throws a {@link Refusal} for what every display would refuse, before it can be retained. Silence comes back as a
     * refused result.
     *
     * @param rest the topic after {@code set/}
     */
    public Result send(Topics topics, String rest, byte[] payload, boolean retain) throws BrokerException {
        String ref = Codec.decode(rest, payload).ref();
        String topic = topics.set(rest);
        CompletableFuture<Result> answer = new CompletableFuture<>();
        try (Session session = Session.openAny(access, Session.Identity.passing("send"), (_, bytes, retained) -> {
            Result result = retained ? null : parse(bytes);
            if (result != null && result.topic().equals(topic) && Objects.equals(result.ref(), ref)) {
                answer.complete(result);
            }
        })) {
            // A group's members answer under their own ids. The exact topic is for logins that may read no others.
            session.subscribe(Map.of(topics.result(), 0, topics.prefix() + "/+/result", 0));
            session.deliver(topic, payload, retain);
            Result silence = Result.refused(
                    topic,
                    ref,
                    "No display answered on " + topic
                            + "; check the id, that its agent is online, and that this login may write there and read the result."
                            + " It may still be shown: an offline display gets it later, and one with over 20 messages a second skips answers.");
            Result result = answer.completeOnTimeout(silence, timeout.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
            session.disconnect();
            return result;
        }
    }

    private static @Nullable Result parse(byte[] payload) {
        try {
            return Result.fromJson(Json.parse(Text.decode(payload)));
        } catch (Refusal notAResult) {
            return null;
        }
    }
}
