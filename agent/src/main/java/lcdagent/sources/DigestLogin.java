package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Logs in to a web server that asks for HTTP digest authentication, with the user name and password that were
 * configured for basic authentication.
 */
final class DigestLogin extends Authenticator {
    private static final String HEADER = "Authorization";
    private static final String BASIC = "Basic ";

    static {
        // Most devices support only MD5 for digest authentication, and Java refuses MD5 by default.
        System.setProperty("http.auth.digest.reEnabledAlgorithms", "MD5");
    }

    private final PasswordAuthentication login;
    private volatile boolean serverWantsDigest;

    /**
     * Whether the password has been offered during the current request. Without this check, Java would try a wrong
     * password twenty times.
     */
    private volatile boolean triedInThisRequest;

    private DigestLogin(PasswordAuthentication login) {
        this.login = login;
    }

    /** Takes the user name and password from a basic Authorization header. Returns null if there is no such header. */
    static @Nullable DigestLogin of(Map<String, String> headers) {
        String header = headers.getOrDefault(HEADER, "");
        if (!header.startsWith(BASIC)) {
            return null;
        }
        try {
            String[] parts =
                    new String(Base64.getDecoder().decode(header.substring(BASIC.length())), UTF_8).split(":", 2);
            return parts.length < 2
                    ? null
                    : new DigestLogin(new PasswordAuthentication(parts[0], parts[1].toCharArray()));
        } catch (IllegalArgumentException notBase64) {
            return null;
        }
    }

    /**
     * Returns whether a configured header must be left out of the request. Once a server has asked for digest
     * authentication, it is no longer sent the basic Authorization header, which reveals the password.
     */
    boolean replaces(String header) {
        return serverWantsDigest && header.equalsIgnoreCase(HEADER);
    }

    void offerTo(HttpURLConnection connection) {
        triedInThisRequest = false;
        connection.setAuthenticator(this);
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
        if (getRequestorType() != RequestorType.SERVER || triedInThisRequest) {
            return null;
        }
        triedInThisRequest = true;
        serverWantsDigest = "digest".equalsIgnoreCase(getRequestingScheme());
        return serverWantsDigest ? login : null;
    }
}
