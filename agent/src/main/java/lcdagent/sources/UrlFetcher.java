package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import lcdagent.messaging.mqtt.Tls;
import lcdagent.protocol.Refusal;
import lcdagent.screen.readings.Source;
import org.jspecify.annotations.Nullable;

/** Fetches a URL. HttpURLConnection takes 15 MB less than the JDK's newer client. */
final class UrlFetcher implements Fetcher {
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> REDIRECTS_WITH_BODY = Set.of(307, 308);

    static {
        // Otherwise a configured Host or Origin is dropped in silence.
        System.setProperty("sun.net.http.allowRestrictedHeaders", "true");
        // Otherwise Java reads an abandoned answer to its end, to use the connection again.
        System.setProperty("http.keepAlive", "false");
    }

    private final Source.Url source;
    private final URI first;
    private final String userAgent;
    private final Worker worker = new Worker();
    private volatile @Nullable SSLSocketFactory trust;

    /** Set until the headers have come. Only a disconnect can end a wait for those that trickle. */
    private volatile @Nullable HttpURLConnection awaitingHeaders;

    UrlFetcher(Source.Url source, String version) {
        this.source = source;
        first = URI.create(source.address());
        userAgent = "lcd-agent/" + version;
    }

    @Override
    public byte[] fetch(Duration timeout) throws SourceException, InterruptedException {
        try {
            return worker.call(() -> exchange(timeout), timeout);
        } catch (TimeoutException e) {
            throw HttpFailures.late(first, timeout);
        } finally {
            HttpURLConnection abandoned = awaitingHeaders;
            if (abandoned != null) {
                // A disconnect may itself wait for a read, until the read's own time-out.
                Thread.ofPlatform().daemon().name("poll-disconnect").start(abandoned::disconnect);
            }
        }
    }

    private byte[] exchange(Duration timeout) throws SourceException, TimeoutException {
        URI address = first;
        String body = source.body();
        for (int redirects = 0; redirects <= MOST_REDIRECTS && !Thread.interrupted(); redirects++) {
            HttpURLConnection connection = null;
            try {
                connection = open(address, timeout);
                int status = send(connection, body);
                String location = connection.getHeaderField("Location");
                if (status / 100 == 2) {
                    return read(connection, address);
                } else if (!REDIRECTS.contains(status) || location == null) {
                    throw HttpFailures.answered(address, status, connection.getHeaderField("Retry-After"));
                }
                body = REDIRECTS_WITH_BODY.contains(status) ? body : null;
                address = redirected(address, location, body != null);
            } catch (InterruptedIOException e) {
                throw new TimeoutException();
            } catch (IOException | IllegalArgumentException e) {
                // The CA file may have been renewed.
                trust = null;
                throw HttpFailures.broken(address, e);
            } finally {
                if (connection != null) {
                    connection.disconnect();
                }
            }
        }
        throw HttpFailures.refused(first, "redirects again and again; check the URL, and whether it needs a login");
    }

    private HttpURLConnection open(URI address, Duration timeout) throws IOException, SourceException {
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
        if (connection instanceof HttpsURLConnection secure && source.caFile() != null) {
            secure.setSSLSocketFactory(trust(Path.of(source.caFile())));
        }
        int millis = Math.clamp(timeout.toMillis(), 1, Integer.MAX_VALUE);
        connection.setConnectTimeout(millis);
        connection.setReadTimeout(millis);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("User-Agent", userAgent);
        connection.setRequestProperty("Accept-Encoding", "gzip");
        if (isConfiguredServer(address)) {
            source.headers().forEach(connection::setRequestProperty);
        }
        return connection;
    }

    private SSLSocketFactory trust(Path caFile) throws SourceException {
        try {
            SSLSocketFactory factory = trust;
            if (factory == null) {
                factory =
                        Objects.requireNonNull(Tls.context(caFile, null, null)).getSocketFactory();
                trust = factory;
            }
            return factory;
        } catch (Refusal refusal) {
            throw new SourceException("The ca_file " + refusal.reason() + ".");
        }
    }

    private int send(HttpURLConnection connection, @Nullable String body) throws IOException {
        awaitingHeaders = connection;
        try {
            connection.setDoOutput(body != null);
            connection.connect();
            if (Thread.interrupted()) {
                throw new InterruptedIOException();
            }
            if (body != null) {
                try (OutputStream out = connection.getOutputStream()) {
                    out.write(body.getBytes(UTF_8));
                }
            }
            return connection.getResponseCode();
        } finally {
            awaitingHeaders = null;
        }
    }

    private static byte[] read(HttpURLConnection connection, URI address) throws IOException, SourceException {
        boolean zipped = "gzip".equalsIgnoreCase(connection.getContentEncoding());
        InputStream raw = new Interruptible(connection.getInputStream());
        try (InputStream in = zipped ? new GZIPInputStream(raw) : raw) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw HttpFailures.refused(address, "sends more than 1 MiB; ask it for less");
            } else if (!zipped && bytes.length < connection.getContentLengthLong()) {
                throw new IOException("shorter than its Content-Length");
            }
            return bytes;
        }
    }

    private URI redirected(URI from, String location, boolean withBody) throws SourceException {
        URI to;
        try {
            // URI follows an older rule for a bare query, and drops the path's last part.
            to = from.resolve(new URI(location.startsWith("?") ? from.getRawPath() + location : location));
        } catch (URISyntaxException e) {
            to = null;
        }
        if (to == null
                || to.getRawAuthority() == null
                || !String.valueOf(to.getScheme()).matches("(?i)https?")) {
            throw HttpFailures.refused(from, "redirects to something that is no http or https URL; check the URL");
        } else if (withBody && !isConfiguredServer(to)) {
            throw HttpFailures.refused(from, "redirects to another server, which is not sent the body; use its URL");
        }
        return to;
    }

    /** Only this server gets the headers and the body, also when it moves from http to https on the usual ports. */
    private boolean isConfiguredServer(URI address) {
        return String.valueOf(address.getRawAuthority()).equalsIgnoreCase(first.getRawAuthority())
                && (first.getScheme().equalsIgnoreCase(address.getScheme())
                        || "https".equalsIgnoreCase(address.getScheme()));
    }

    /** A socket ignores interrupts, and a server that trickles never meets the time-out of a single read. */
    private static final class Interruptible extends FilterInputStream {
        Interruptible(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (Thread.interrupted()) {
                throw new InterruptedIOException();
            }
            return in.read(buffer, offset, length);
        }
    }
}
