package lcdagent.net;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * Connects an HttpURLConnection through {@link Connector} and {@link ServerTrust}. Java offers no way to hand it a
 * socket, so it gets a URL with an IP address, while the Host header and TLS get the name.
 */
public final class UrlConnections {
    static {
        // Otherwise a Host or Origin header is dropped in silence.
        System.setProperty("sun.net.http.allowRestrictedHeaders", "true");
        // Otherwise Java reads an abandoned answer to its end, to use the connection again.
        System.setProperty("http.keepAlive", "false");
        // Otherwise Java sends a POST again if the server closes without an answer.
        System.setProperty("sun.net.http.retryPost", "false");
    }

    private UrlConnections() {}

    /**
     * Returns a connection that is open, and has sent no request yet.
     *
     * @param context null trusts the system's authorities
     * @param prepare sets up each connection before it is tried
     */
    public static HttpURLConnection open(
            URI address, @Nullable SSLContext context, Duration timeout, Consumer<HttpURLConnection> prepare)
            throws IOException {
        URL named = address.toURL();
        int timeoutMillis = Math.clamp(timeout.toMillis(), 1, Integer.MAX_VALUE);
        Consumer<HttpURLConnection> setUp = connection -> {
            connection.setReadTimeout(timeoutMillis);
            connection.setRequestProperty("Host", hostHeader(named));
            prepare.accept(connection);
        };
        if (!ProxySelector.getDefault().select(address).equals(List.of(Proxy.NO_PROXY))) {
            // A proxy from Java's options looks the name up itself.
            HttpURLConnection proxied = (HttpURLConnection) named.openConnection();
            return connect(proxied, new NamedTls(named, context), timeoutMillis, setUp);
        }
        return Connector.connect(named.getHost(), timeout, (ip, millis) -> {
            HttpURLConnection direct = (HttpURLConnection) at(ip, named).openConnection(Proxy.NO_PROXY);
            return connect(direct, new NamedTls(named, context), millis, setUp);
        });
    }

    private static HttpURLConnection connect(
            HttpURLConnection connection, NamedTls tls, int timeoutMillis, Consumer<HttpURLConnection> setUp)
            throws IOException {
        if (connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(tls);
        }
        connection.setConnectTimeout(timeoutMillis);
        setUp.accept(connection);
        try {
            connection.connect();
            return connection;
        } catch (IOException e) {
            connection.disconnect();
            // A server that resets the handshake was reached.
            throw tls.begun && e instanceof SocketException ? new SSLException(e) : e;
        }
    }

    /** URI cannot hold every interface's name, which a link-local address has as its scope. */
    @SuppressWarnings("deprecation")
    private static URL at(InetAddress ip, URL named) throws IOException {
        String host = ip instanceof Inet6Address ? "[" + ip.getHostAddress() + "]" : ip.getHostAddress();
        return new URL(named.getProtocol(), host, named.getPort(), named.getFile());
    }

    private static String hostHeader(URL url) {
        String host = url.getHost().replaceFirst("%.*]", "]");
        return url.getPort() == -1 || url.getPort() == url.getDefaultPort() ? host : host + ":" + url.getPort();
    }

    /** Starts TLS for the URL's own host, on a socket that HttpURLConnection has connected. */
    private static final class NamedTls extends SSLSocketFactory {
        private final String name;
        private final @Nullable SSLContext context;
        private boolean begun;

        NamedTls(URL url, @Nullable SSLContext context) {
            name = url.getHost();
            this.context = context;
        }

        @Override
        public Socket createSocket() {
            return new Socket(Proxy.NO_PROXY);
        }

        @Override
        public Socket createSocket(Socket tcp, String ip, int port, boolean autoClose) throws IOException {
            begun = true;
            return ServerTrust.forWebServer(tcp, name, port, context);
        }

        @Override
        public Socket createSocket(String host, int port) throws IOException {
            throw unsupported();
        }

        @Override
        public Socket createSocket(String host, int port, InetAddress local, int localPort) throws IOException {
            throw unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port) throws IOException {
            throw unsupported();
        }

        @Override
        public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) throws IOException {
            throw unsupported();
        }

        private static IOException unsupported() {
            return new SSLException("TLS starts only on a connected socket");
        }

        @Override
        public String[] getDefaultCipherSuites() {
            return new String[0];
        }

        @Override
        public String[] getSupportedCipherSuites() {
            return new String[0];
        }
    }
}
