package lcdagent.sources.homeassistant;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Refusal;

/**
 * Where Home Assistant is.
 *
 * @param host an IPv6 address has its brackets
 * @param path what a proxy puts before Home Assistant's own paths; usually empty
 */
public record Address(boolean tls, String host, int port, String path) {
    /** Not java.net.URI, which takes no host name with an underscore, as containers often have. */
    private static final Pattern URL =
            Pattern.compile("(?i)http(s?)://(\\[[0-9a-f:.]+]|[\\w.-]+)(?::([0-9]{1,5}))?((?:/[\\w.~-]+)*+)/?");

    /** Throws a {@link Refusal}, which never repeats the text, since that may hold a token. */
    public static Address parse(String url) {
        Matcher parts = URL.matcher(url.strip());
        if (parts.matches()) {
            boolean tls = !parts.group(1).isEmpty();
            int port = Integer.parseInt(requireNonNullElse(parts.group(3), tls ? "443" : "80"));
            if (port >= 1 && port <= 65535) {
                return new Address(tls, parts.group(2), port, parts.group(4));
            }
        }
        throw new Refusal("this is not the address at which a browser opens Home Assistant; write it as in"
                + " http://homeassistant.local:8123");
    }

    /** As the Host header has it. */
    String authority() {
        return port == (tls ? 443 : 80) ? host : host + ":" + port;
    }

    @Override
    public String toString() {
        return (tls ? "https://" : "http://") + authority() + path;
    }
}
