package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.sun.net.httpserver.Headers;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.net.Secret;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * Who may use the console.
 *
 * @param names further host names that it answers to, in lower case
 * @param token if set, sending needs it; if not, sending is only for a console on loopback
 */
public record AccessPolicy(
        InetSocketAddress address,
        Set<String> names,
        @Nullable Secret token) {
    public static final String TOKEN_VARIABLE = "LCD_AGENT_CONSOLE_TOKEN";

    private static final Pattern HOST = Pattern.compile("(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(:[0-9]{1,5})?");
    private static final Pattern LITERAL = Pattern.compile("\\[.*|[0-9]{1,3}(\\.[0-9]{1,3}){3}");

    enum Sending {
        OPEN,
        TOKEN,
        OFF
    }

    Sending sending() {
        return token != null ? Sending.TOKEN : address.getAddress().isLoopbackAddress() ? Sending.OPEN : Sending.OFF;
    }

    /** Checks the Host and the Origin. With DNS rebinding, another site could otherwise read the console as its own. */
    void checkRequest(Headers headers) {
        String host = requireNonNullElse(headers.getFirst("Host"), "").toLowerCase(Locale.ROOT);
        Matcher parts = HOST.matcher(host);
        if (!parts.matches() || !isOurs(parts.group(1))) {
            throw new HttpError(
                    403,
                    "The console does not answer to the name " + Text.quote(host)
                            + "; start it with --allow-host for that name.");
        }
        String origin = headers.getFirst("Origin");
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new HttpError(403, "A page from another origin may not use the console; open the console itself.");
        }
    }

    private boolean isOurs(String name) {
        if (name.equals("localhost") || names.contains(name)) {
            return true;
        }
        return LITERAL.matcher(name).matches()
                && (!address.getAddress().isLoopbackAddress() || name.startsWith("127.") || name.equals("[::1]"));
    }

    void checkSending(Headers headers) {
        if (sending() == Sending.OFF) {
            throw new HttpError(
                    403, "This console is read-only, since it is not on loopback; start it with --token-file to send.");
        }
        byte[] given = requireNonNullElse(headers.getFirst("Authorization"), "").getBytes(UTF_8);
        if (token != null && !MessageDigest.isEqual(given, ("Bearer " + token.reveal()).getBytes(UTF_8))) {
            throw new HttpError(401, "The token is missing or wrong; enter the one that the console was started with.");
        }
        // No HTML form can send JSON, and another site's script needs a CORS preflight, which is never granted.
        if (!requireNonNullElse(headers.getFirst("Content-Type"), "").startsWith("application/json")) {
            throw new HttpError(415, "The request is not JSON; send it as application/json.");
        }
    }
}
