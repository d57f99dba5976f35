package lcdagent.net;

import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import javax.net.ssl.SSLException;

/** Why a connection that was made through {@link Connector} failed. */
public enum NetworkFailure {
    UNKNOWN_NAME("is not a known name; check the URL and the network, or give the IP address"),
    REFUSED("refuses the connection; check that it is running, and the port"),
    UNREACHABLE("cannot be reached; check the network"),
    SILENT("does not answer; check that it is running, and the network"),
    WRONG_NAME("has a certificate for another name; use that name in the URL,"
            + " or give the server's own certificate as ca_file"),
    UNKNOWN_AUTHORITY("has a certificate that is not trusted; give that certificate, or its authority's, as ca_file"),
    OUT_OF_DATE("has a certificate that has expired or is not valid yet; check this machine's clock, or renew it"),
    NOT_TLS("failed at TLS; check the port, and whether it needs http://"),
    BROKE_OFF("broke off, or sent something that is not HTTP; check its log, and whether it needs https://");

    private final String advice;

    NetworkFailure(String advice) {
        this.advice = advice;
    }

    /** The rest of a sentence that starts with the server. */
    public String advice() {
        return advice;
    }

    public static NetworkFailure of(Exception failure) {
        return switch (failure) {
            case UnknownHostException _ -> UNKNOWN_NAME;
            case ConnectException _ -> REFUSED;
            case NoRouteToHostException _ -> UNREACHABLE;
            case SocketTimeoutException _ -> SILENT;
            case SSLException _
            when failure.getCause() instanceof CertificateException refusal -> ofCertificate(refusal);
            case SSLException _ -> NOT_TLS;
            default -> BROKE_OFF;
        };
    }

    /** Java's check of the chain throws a subclass, or names a cause. Its check of the name does neither. */
    private static NetworkFailure ofCertificate(CertificateException refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            if (cause instanceof CertificateExpiredException || cause instanceof CertificateNotYetValidException) {
                return OUT_OF_DATE;
            }
        }
        boolean ofChain = refusal.getClass() != CertificateException.class
                || refusal.getCause() instanceof CertPathValidatorException;
        return ofChain ? UNKNOWN_AUTHORITY : WRONG_NAME;
    }
}
