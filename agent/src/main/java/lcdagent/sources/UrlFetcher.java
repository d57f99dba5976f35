package lcdagent.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import lcdagent.net.Tls;
import lcdagent.net.UrlConnections;
import lcdagent.protocol.Refusal;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a URL and follows its redirects. The fetcher uses HttpURLConnection, which needs 15 MB less memory than the
 * JDK's newer HTTP client.
 */
final class UrlFetcher implements Fetcher {
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> REDIRECTS_WITH_BODY = Set.of(307, 308);

    /** Splits a redirect's Location header into the server, the path and the query, each of which may be empty. */
    private static final Pattern LOCATION = Pattern.compile("(?s)((?:\\w+:)?//[^/?#]*|)([^?#]*)([^#]*).*");

    /**
     * Matches the characters in a redirect's URL that a browser would percent-encode. Square brackets are not matched,
     * because a query may contain them.
     */
    private static final Pattern UNENCODED = Pattern.compile("[^-\\w.~:/?@!$&'()*+,;=%\\[\\]]+|%(?!\\p{XDigit}{2})");

    private final Source.Url source;
    private final URI configured;
    private final String userAgent;
    private final TimeLimiter limiter = new TimeLimiter();
    private final @Nullable DigestLogin digest;
    private volatile @Nullable SSLContext tls;

    /**
     * The connection that is still waiting for the headers of its answer, or null. After a time-out that connection
     * must be disconnected, since nothing else ends the wait when a server sends its headers very slowly.
     */
    private volatile @Nullable HttpURLConnection awaitingHeaders;

    UrlFetcher(Source.Url source, String version) {
        this.source = source;
        configured = URI.create(source.address());
        userAgent = "lcd-agent/" + version;
        digest = DigestLogin.of(source.headers());
    }

    @Override
    public byte[] fetch(Duration timeout) throws SourceException, InterruptedException {
        try {
            return limiter.call(() -> exchange(timeout), timeout);
        } catch (TimeoutException e) {
            throw HttpFailures.timedOut(configured, timeout);
        } finally {
            HttpURLConnection abandoned = awaitingHeaders;
            if (abandoned != null) {
                // Disconnecting can block until a read in progress times out, so it is done on a separate thread.
                Thread.ofPlatform().daemon().name("poll-disconnect").start(abandoned::disconnect);
            }
        }
    }

    private byte[] exchange(Duration timeout) throws SourceException, TimeoutException {
        URI address = configured;
        String body = source.body();
        for (int redirects = 0; redirects <= MOST_REDIRECTS && !Thread.interrupted(); redirects++) {
            HttpURLConnection connection = null;
            try {
                connection = open(address, body != null, timeout);
                int status = send(connection, body);
                awaitingHeaders = null;
                String location = connection.getHeaderField("Location");
                if (status / 100 == 2) {
                    return HttpBody.read(connection, address);
                } else if (!REDIRECTS.contains(status) || location == null) {
                    throw HttpFailures.errorStatus(address, status, connection, isLoginWithheld(address));
                }
                body = REDIRECTS_WITH_BODY.contains(status) ? body : null;
                address = redirected(address, location, body != null);
            } catch (InterruptedIOException e) {
                throw new TimeoutException();
            } catch (IOException | IllegalArgumentException e) {
                // The connection may have failed because the ca_file was renewed, so the next poll reads that file
                // again.
                tls = null;
                throw HttpFailures.connectionFailed(address, e);
            } finally {
                awaitingHeaders = null;
                if (connection != null) {
                    connection.disconnect();
                }
            }
        }
        throw HttpFailures.unusableAnswer(
                configured, "redirects again and again; check the URL, and whether it needs a login");
    }

    private HttpURLConnection open(URI address, boolean withBody, Duration timeout)
            throws IOException, SourceException {
        return UrlConnections.open(address, tlsFor(address), timeout, connection -> {
            awaitingHeaders = connection;
            connection.setDoOutput(withBody);
            connection.setInstanceFollowRedirects(false);
            connection.setRequestProperty("User-Agent", userAgent);
            connection.setRequestProperty("Accept-Encoding", "gzip");
            if (isConfiguredServer(address)) {
                addHeadersAndLogin(connection);
            }
        });
    }

    private void addHeadersAndLogin(HttpURLConnection connection) {
        source.headers().forEach((name, value) -> {
            if (digest == null || !digest.replaces(name)) {
                connection.setRequestProperty(name, value);
            }
        });
        if (digest != null) {
            digest.offerTo(connection);
        }
    }

    private @Nullable SSLContext tlsFor(URI address) throws SourceException {
        if (tls == null && source.caFile() != null && "https".equalsIgnoreCase(address.getScheme())) {
            try {
                tls = Tls.context(Path.of(source.caFile()), null, null);
            } catch (Refusal refusal) {
                throw new SourceException("The ca_file " + refusal.reason() + ".");
            }
        }
        return tls;
    }

    private static int send(HttpURLConnection connection, @Nullable String body) throws IOException {
        if (Thread.interrupted()) {
            throw new InterruptedIOException();
        }
        if (body != null) {
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body.getBytes(UTF_8));
            }
        }
        return connection.getResponseCode();
    }

    private URI redirected(URI from, String location, boolean withBody) throws SourceException {
        URI to;
        try {
            to = resolve(from, location);
        } catch (URISyntaxException e) {
            to = null;
        }
        if (to == null
                || to.getRawAuthority() == null
                || !String.valueOf(to.getScheme()).matches("(?i)https?")) {
            throw HttpFailures.unusableAnswer(
                    from, "redirects to something that is no http or https URL; check the URL");
        } else if (withBody && !isConfiguredServer(to)) {
            throw HttpFailures.unusableAnswer(
                    from, "redirects to another server, which is not sent the body; use its URL");
        }
        return to;
    }

    private static URI resolve(URI from, String location) throws URISyntaxException {
        MatchResult parts = LOCATION.matcher(location).results().findFirst().orElseThrow();
        String server = parts.group(1);
        String path = encode(parts.group(2)).replace("[", "%5B").replace("]", "%5D");
        // For a redirect that gives only a query, Java's URI class would drop the last part of the path, as an older
        // standard said. The whole path is therefore repeated before the query.
        boolean samePath = server.isEmpty() && path.isEmpty();
        return from.resolve(new URI((samePath ? from.getRawPath() : server + path) + encode(parts.group(3))));
    }

    /**
     * Percent-encodes part of a redirect's URL. Java reads each byte of a header as one character, so encoding with ISO
     * 8859-1 gives back exactly the bytes that the server sent.
     */
    private static String encode(String part) {
        return UNENCODED
                .matcher(part)
                .replaceAll(text -> URLEncoder.encode(text.group(), ISO_8859_1).replace("+", "%20"));
    }

    /**
     * Returns whether a redirect has led to another server, which was not sent the configured credentials. Every
     * configured header except Content-Type counts as a credential, since it may hold an API key.
     */
    private boolean isLoginWithheld(URI address) {
        return !isConfiguredServer(address)
                && source.headers().keySet().stream().anyMatch(name -> !name.equalsIgnoreCase("Content-Type"));
    }

    /**
     * Returns whether an address is on the server that the configuration names. Only that server is sent the configured
     * headers and body. A redirect from http to https on the default ports counts as the same server.
     */
    private boolean isConfiguredServer(URI address) {
        return String.valueOf(address.getRawAuthority()).equalsIgnoreCase(configured.getRawAuthority())
                && (configured.getScheme().equalsIgnoreCase(address.getScheme())
                        || "https".equalsIgnoreCase(address.getScheme()));
    }
}
