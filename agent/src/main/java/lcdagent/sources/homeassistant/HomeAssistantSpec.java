package lcdagent.sources.homeassistant;

import javax.net.ssl.SSLContext;
import lcdagent.net.Secret;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * The settings that are needed to connect to Home Assistant and log in.
 *
 * @param tls the TLS settings, or null to trust the system's certificate authorities
 */
public record HomeAssistantSpec(
        Address address, Secret token, @Nullable SSLContext tls) {
    public static final String WHERE_TOKENS_ARE_MADE =
            "in Home Assistant, open your profile, then Security, then Long-lived access tokens";

    private static final int LONGEST_QUOTE = 200;

    /** Makes a sentence that starts with "Home Assistant at" and the address, and ends with the given words. */
    String sentence(String predicate) {
        return "Home Assistant at " + address + " " + predicate + ".";
    }

    /**
     * Makes text from the server safe for the log by shortening and escaping it. The access token is hidden, since the
     * server's text may repeat what the agent sent.
     */
    String quote(String words) {
        return Text.escape(Text.shorten(words.replace(token.reveal(), token.toString()), LONGEST_QUOTE));
    }
}
