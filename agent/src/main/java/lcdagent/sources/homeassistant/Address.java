package lcdagent.sources.homeassistant;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Refusal;

/**
 * The parts of the URL at which Home Assistant is reached.
 *
 * @param host a name or an IP address; an IPv6 address includes its square brackets
 * @param path the prefix that a reverse proxy puts before Home Assistant's own paths; usually empty
 */
public record Address(boolean tls, String host, int port, String path) {
    /**
     * Home Assistant's URL is parsed with a pattern because java.net.URI rejects a host name with an underscore, which
     * containers often have.
     */
    private static final Pattern URL =
            Pattern.compile("(?i)http(s?)://(\\[[0-9a-f:.]+]|[\\w.-]+)(?::([0-9]{1,5}))?((?:/[\\w.~-]+)*+)/?");

    /**
     * Parses Home Assistant's URL. A bad URL causes a {@link Refusal} that does not quote the text, since the user may
     * have pasted a token there.
     */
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

    /** Returns the host and the port for an HTTP Host header, which leaves out the default port. */
    String authority() {
        return port == (tls ? 443 : 80) ? host : host + ":" + port;
    }

    @Override
    public String toString() {
        return (tls ? "https://" : "http://") + authority() + path;
    }
}
