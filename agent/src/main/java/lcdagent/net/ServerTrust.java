package lcdagent.net;

import java.io.IOException;
import java.net.Socket;
import java.security.NoSuchAlgorithmException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Checks a server's certificate as Java does, with one exception: a web server that shows the very certificate in the
 * {@code ca_file} is accepted under any name. A device's own certificate often names only its serial number.
 */
public final class ServerTrust extends X509ExtendedTrustManager {
    /** The sockets that get the exception. A broker's is not among them, although its context is made the same way. */
    private static final Set<Socket> TO_WEB_SERVERS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final X509ExtendedTrustManager standard;

    /** {@code usual} must trust only the certificates of one {@code ca_file}. */
    public ServerTrust(X509ExtendedTrustManager standard) {
        this.standard = standard;
    }

    /**
     * Puts TLS on a connected socket. The handshake, which the caller starts, checks the certificate and its name.
     *
     * @param context null trusts the system's authorities
     */
    public static SSLSocket strict(Socket tcp, String host, int port, @Nullable SSLContext context) throws IOException {
        SSLSocket socket;
        try {
            socket = (SSLSocket) (context != null ? context : SSLContext.getDefault())
                    .getSocketFactory()
                    .createSocket(tcp, host, port, true);
        } catch (NoSuchAlgorithmException e) {
            throw new SSLException(e);
        }
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        return socket;
    }

    /** As {@link #strict}, but a certificate that is itself in the context's {@code ca_file} may have any name. */
    public static SSLSocket forWebServer(Socket tcp, String host, int port, @Nullable SSLContext context)
            throws IOException {
        SSLSocket socket = strict(tcp, host, port, context);
        TO_WEB_SERVERS.add(socket);
        return socket;
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        if (!TO_WEB_SERVERS.contains(socket) || !List.of(getAcceptedIssuers()).contains(chain[0])) {
            standard.checkServerTrusted(chain, type, socket);
        }
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        standard.checkServerTrusted(chain, type, engine);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) throws CertificateException {
        standard.checkServerTrusted(chain, type);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) throws CertificateException {
        standard.checkClientTrusted(chain, type, socket);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) throws CertificateException {
        standard.checkClientTrusted(chain, type, engine);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) throws CertificateException {
        standard.checkClientTrusted(chain, type);
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return standard.getAcceptedIssuers();
    }
}
