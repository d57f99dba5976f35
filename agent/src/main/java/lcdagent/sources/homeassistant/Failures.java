package lcdagent.sources.homeassistant;

import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;

/** Why there is no connection, and what to check. Each text goes into {@link HomeAssistantSpec#says}. */
final class Failures {
    static final String SILENT = "does not answer; check that it is running, and the network";
    static final String CLOSED = "closed the connection; it may be restarting";
    static final String HUNG_UP = "hung up at once; check the port, and whether the URL needs https://";
    static final String FOREIGN = "answers with something other than its WebSocket API; check the URL";
    static final String TOO_LARGE = "sent a message that is too large; leave out any entity with huge attributes";
    static final String TOKEN_REFUSED = "refused the token, which may have been deleted; make a new one ("
            + HomeAssistantSpec.WHERE_TOKENS_ARE_MADE + ")";

    private Failures() {}

    /** For the answer to the request that should open the WebSocket. */
    static String ofStatus(int status) {
        return "answers with HTTP " + status + "; "
                + switch (status) {
                    case 301, 302, 307, 308 -> "give the URL that it redirects to, which may start with https://";
                    case 400, 426 ->
                        "check whether the URL needs https://, and that a proxy passes WebSockets on and is among the trusted_proxies";
                    case 401, 403 ->
                        "check that this machine is not in its ip_bans.yaml, and that no proxy wants a login";
                    case 502, 503, 504 -> "its proxy cannot reach it, so it may be restarting";
                    default -> "check the URL, which usually ends with the port";
                };
    }

    /** For a failure to connect. */
    static String of(HomeAssistantSpec spec, Exception failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String cause = " (" + spec.quote(String.valueOf(root.getMessage())) + "); ";
        return switch (failure) {
            case UnknownHostException _ -> "cannot be found by that name; check the URL, or give its IP address";
            case SocketTimeoutException _ -> SILENT;
            case SSLException tls
            when tls.getCause() instanceof CertificateException ->
                "has a certificate that is not trusted" + cause
                        + "check ca_file, the clock, and that the URL's host is a name in the certificate";
            case SSLException _ -> "does not speak TLS" + cause + "check the port, and whether the URL needs http://";
            default -> "cannot be reached" + cause + "check that it is running, and the URL";
        };
    }
}
