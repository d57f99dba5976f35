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
 * Checks a server's certificate as Java does, with one exception: a web server that presents the very certificate in
 * the {@code ca_file} is accepted under any host name. The reason is that a device's own certificate often names only
 * the device's serial number.
 */
public final class ServerTrust extends X509ExtendedTrustManager {
    /**
     * The sockets to web servers, where a certificate that is itself in the {@code ca_file} may have any host name. A
     * socket to an MQTT broker is never listed, so a broker's name is always checked.
     */
    private static final Set<Socket> TO_WEB_SERVERS =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private final X509ExtendedTrustManager standard;

    /** @param standard Java's own trust manager, which must trust only the certificates of one {@code ca_file} */
    public ServerTrust(X509ExtendedTrustManager standard) {
        this.standard = standard;
    }

    /**
     * Wraps a connected socket in TLS. The caller starts the handshake, which checks the server's certificate and its
     * host name.
     *
     * @param context the TLS settings, or null to trust the system's certificate authorities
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

    /**
     * Wraps a connected socket to a web server in TLS. The host name is not checked if the server's own certificate is
     * in the {@code ca_file}.
     */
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
