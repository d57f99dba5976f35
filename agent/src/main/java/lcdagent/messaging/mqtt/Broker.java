package lcdagent.messaging.mqtt;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;

/** Where a broker is. */
public record Broker(String host, int port, boolean tls) {
    /** Not java.net.URI, which takes no host name with an underscore, as containers often have. */
    private static final Pattern URL = Pattern.compile(
            "(?i)(mqtt|tcp|mqtts|ssl)://(?:\\[([0-9a-f:.]+(?:%\\w+)?)]|([\\w.-]+))(?::([0-9]{1,5}))?/?");

    /** Also takes a host alone. Certificates or port 8883 then mean TLS. */
    public static Broker parse(String text, boolean certificates) {
        String host = text.strip();
        boolean bare = host.matches("(?i)(\\[[0-9a-f:.]+]|[\\w.-]+)(:\\d+)?");
        return parse(bare ? (certificates || host.endsWith(":8883") ? "mqtts://" : "mqtt://") + host : text);
    }

    /** Throws a {@link Refusal}, which never repeats a URL that may hold a password. */
    public static Broker parse(String url) {
        if (url.contains("@")) {
            throw new Refusal("the URL holds a login; give the user name and the password separately");
        }
        Matcher parts = URL.matcher(url.strip());
        if (!parts.matches()) {
            throw new Refusal(Text.quote(url.replaceFirst("\\?.*", "?"))
                    + " is not a broker's URL; write mqtt://host:1883, or mqtts://host:8883 for TLS");
        }
        boolean tls = List.of("mqtts", "ssl").contains(parts.group(1).toLowerCase(Locale.ROOT));
        int port = parts.group(4) != null ? Integer.parseInt(parts.group(4)) : tls ? 8883 : 1883;
        if (port < 1 || port > 65535) {
            throw new Refusal("there is no port " + port + "; use 1 to 65535");
        }
        return new Broker(requireNonNullElse(parts.group(2), parts.group(3)), port, tls);
    }

    /** Whether a message on this topic answers the filter only because the broker has turned dots into slashes. */
    public static boolean isRenamed(String filter, String topic) {
        String slashed = filter.replace('.', '/');
        return filter.contains(".")
                && (slashed.endsWith("#")
                        ? topic.startsWith(slashed.substring(0, slashed.length() - 1))
                        : topic.equals(slashed));
    }

    public String explainRenamed(String filter) {
        return this + " turns the dots of " + filter
                + " into slashes, as RabbitMQ does, so its messages are not recognised; use a prefix and topics with no dot.";
    }

    public String address() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }

    @Override
    public String toString() {
        return (tls ? "mqtts://" : "mqtt://") + address();
    }
}
