package lcdagent.sources.homeassistant;

import javax.net.ssl.SSLContext;
import lcdagent.net.Secret;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * How to reach Home Assistant and log in.
 *
 * @param tls null trusts the system's authorities
 */
public record HomeAssistantSpec(
        Address address, Secret token, @Nullable SSLContext tls) {
    public static final String WHERE_TOKENS_ARE_MADE =
            "in Home Assistant, open your profile, then Security, then Long-lived access tokens";

    private static final int LONGEST_QUOTE = 200;

    /** A sentence about this Home Assistant. */
    String sentence(String predicate) {
        return "Home Assistant at " + address + " " + predicate + ".";
    }

    /** The server's own words, made fit for a log. They may repeat what was sent, and so the token. */
    String quote(String words) {
        return Text.escape(Text.shorten(words.replace(token.reveal(), token.toString()), LONGEST_QUOTE));
    }
}
