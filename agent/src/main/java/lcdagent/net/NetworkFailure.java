package lcdagent.net;

import java.io.EOFException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import javax.net.ssl.SSLException;

/**
 * The kind of a network failure, worked out from Java's exception. The clients of web servers, Home Assistant and MQTT
 * brokers all choose their advice by this kind.
 */
public enum NetworkFailure {
    UNKNOWN_NAME,
    REFUSED,
    UNREACHABLE,
    SILENT,
    CERTIFICATE_FOR_OTHER_NAME,
    CERTIFICATE_UNTRUSTED,
    CERTIFICATE_OUT_OF_DATE,
    NOT_TLS,
    HUNG_UP,
    WRONG_PROTOCOL,
    OTHER;

    public static NetworkFailure of(Throwable failure) {
        return switch (failure) {
            case UnknownHostException _ -> UNKNOWN_NAME;
            case ConnectException _ -> REFUSED;
            case NoRouteToHostException _ -> UNREACHABLE;
            case SocketTimeoutException _ -> SILENT;
            case SSLException _
            when failure.getCause() instanceof CertificateException refusal -> ofCertificate(refusal);
            case SSLException _ -> NOT_TLS;
            case EOFException _, SocketException _ -> HUNG_UP;
            case ProtocolException _ -> WRONG_PROTOCOL;
            default -> OTHER;
        };
    }

    /** Returns what went wrong with a web server and what to check, as the words that follow the server's name. */
    public String webAdvice() {
        return switch (this) {
            case UNKNOWN_NAME -> "is not a known name; check the URL and the network, or give the IP address";
            case REFUSED -> "refuses the connection; check that it is running, and the port";
            case UNREACHABLE -> "cannot be reached; check the network";
            case SILENT -> "does not answer; check that it is running, and the network";
            case CERTIFICATE_FOR_OTHER_NAME ->
                "has a certificate for another name; use that name in the URL,"
                        + " or give the server's own certificate as ca_file";
            case CERTIFICATE_UNTRUSTED ->
                "has a certificate that is not trusted; give that certificate, or its authority's, as ca_file";
            case CERTIFICATE_OUT_OF_DATE ->
                "has a certificate that has expired or is not valid yet; check this machine's clock, or renew it";
            case NOT_TLS -> "failed at TLS; check the port, and whether it needs http://";
            case HUNG_UP, WRONG_PROTOCOL, OTHER ->
                "broke off, or sent something that is not HTTP; check its log, and whether it needs https://";
        };
    }

    /**
     * Works out why Java rejected a server's certificate. For an untrusted authority, Java throws a subclass of
     * CertificateException or attaches a cause. For a wrong host name, Java does neither.
     */
    private static NetworkFailure ofCertificate(CertificateException refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateExpiredException || cause instanceof CertificateNotYetValidException) {
                return CERTIFICATE_OUT_OF_DATE;
            }
        }
        boolean ofChain = refusal.getClass() != CertificateException.class
                || refusal.getCause() instanceof CertPathValidatorException;
        return ofChain ? CERTIFICATE_UNTRUSTED : CERTIFICATE_FOR_OTHER_NAME;
    }
}
