package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.PasswordAuthentication;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the name and password of a basic login to Java's digest login, if the server asks for a digest. */
final class DigestLogin extends Authenticator {
    private static final String HEADER = "Authorization";
    private static final String BASIC = "Basic ";

    static {
        // Most devices know only MD5, which Java refuses by default.
        System.setProperty("http.auth.digest.reEnabledAlgorithms", "MD5");
    }

    private final PasswordAuthentication login;
    private volatile boolean serverWantsDigest;

    /** Java would try a wrong password twenty times in one request. */
    private volatile boolean triedInThisRequest;

    private DigestLogin(PasswordAuthentication login) {
        this.login = login;
    }

    /** Null unless the headers hold a basic login. */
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

    /** Once the server has asked for a digest, it is no longer sent the basic login, which shows the password. */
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
