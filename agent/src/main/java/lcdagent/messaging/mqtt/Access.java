package lcdagent.messaging.mqtt;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import javax.net.ssl.SSLContext;
import lcdagent.net.Secret;
import lcdagent.protocol.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * How to reach and log in to the broker.
 *
 * @param brokers tried in turn
 * @param tls null trusts the system's authorities and shows no certificate
 */
public record Access(
        List<Broker> brokers,
        @Nullable String username,
        @Nullable Secret password,
        @Nullable SSLContext tls,
        int keepAliveSeconds) {
    public static final String PASSWORD_VARIABLE = "LCD_AGENT_MQTT_PASSWORD";
    public static final int DEFAULT_KEEP_ALIVE = 15;

    public Access {
        brokers = List.copyOf(brokers);
        if (password != null && username == null) {
            throw new Refusal("there is a password but no user name; add the user name");
        }
        if (!canSend(requireNonNullElse(username, "") + (password == null ? "" : password.reveal()))) {
            throw new Refusal(
                    "the user name or password has a control character or an emoji, which cannot be sent; change it");
        }
        if (tls != null && brokers.stream().noneMatch(Broker::tls)) {
            throw new Refusal("certificates are given but the URL does not use TLS; start it with mqtts://");
        }
    }

    public static Access anonymous(Broker broker) {
        return new Access(List.of(broker), null, null, null, DEFAULT_KEEP_ALIVE);
    }

    /** Whether Paho can send this text in a topic or a login. Paho refuses more characters than MQTT does. */
    public static boolean canSend(String text) {
        return text.chars().allMatch(PacketGuard::isSafe);
    }
}
