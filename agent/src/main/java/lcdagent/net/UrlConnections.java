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
 * Opens an HttpURLConnection that tries each IP address of the host. Java offers no way to hand that class a socket, so
 * the connection is given a URL with an IP address, while the Host header and TLS are given the host's name.
 */
public final class UrlConnections {
    static {
        // Without this setting, Java silently drops a Host or Origin header from a request.
        System.setProperty("sun.net.http.allowRestrictedHeaders", "true");
        // With keep-alive on, Java would read an abandoned answer to its end in order to reuse the connection.
        System.setProperty("http.keepAlive", "false");
        // Without this setting, Java sends a POST a second time if the server closes without an answer.
        System.setProperty("sun.net.http.retryPost", "false");
    }

    private UrlConnections() {}

    /**
     * Returns an HTTP connection that is open but has not sent its request yet.
     *
     * @param context the TLS settings, or null to trust the system's certificate authorities
     * @param prepare sets the headers and options, and is called again for each IP address that is tried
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
            // A proxy that is set in Java's options looks up the host's name itself, so the URL keeps the name.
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
            // A reset during the TLS handshake proves that the server was reached, so the reset is reported as a
            // failure of TLS and not of the network.
            throw tls.begun && e instanceof SocketException ? new SSLException(e) : e;
        }
    }

    /**
     * Returns the URL with an IP address in place of its host name. URL's deprecated constructor is needed because URI
     * rejects some names of network interfaces, which are part of a link-local IPv6 address.
     */
    @SuppressWarnings("deprecation")
    private static URL at(InetAddress ip, URL named) throws IOException {
        String host = ip instanceof Inet6Address ? "[" + ip.getHostAddress() + "]" : ip.getHostAddress();
        return new URL(named.getProtocol(), host, named.getPort(), named.getFile());
    }

    private static String hostHeader(URL url) {
        String host = url.getHost().replaceFirst("%.*]", "]");
        return url.getPort() == -1 || url.getPort() == url.getDefaultPort() ? host : host + ":" + url.getPort();
    }

    /**
     * Starts TLS on a socket that HttpURLConnection has connected to an IP address, and has the certificate checked
     * against the host name of the original URL.
     */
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
