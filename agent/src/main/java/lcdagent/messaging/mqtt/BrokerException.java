package lcdagent.messaging.mqtt;

import java.io.EOFException;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import javax.net.ssl.SSLException;
import lcdagent.protocol.Text;
import org.eclipse.paho.client.mqttv3.MqttException;

/** The broker cannot be used just now. The message is one sentence that says why, and what to check. */
public final class BrokerException extends Exception {
    private static final String WAITING = "Waiting for broker";
    private static final String TLS_ADVICE =
            "check that the port is the broker's TLS port, and whether it wants a client certificate.";

    private enum Kind {
        SILENCE,
        HANG_UP,
        LOGIN_REFUSED,
        UNTRUSTED,
        OTHER
    }

    private final String summary;
    private final Kind kind;

    private BrokerException(String summary, String message) {
        this(summary, message, Kind.OTHER);
    }

    private BrokerException(String summary, String message, Kind kind) {
        super(message);
        this.summary = summary;
        this.kind = kind;
    }

    /** Whether the broker stopped answering, as opposed to refusing or hanging up. */
    boolean isSilence() {
        return kind == Kind.SILENCE;
    }

    /** Whether the broker closed an open connection, which is how some refuse a topic. */
    public boolean isHangUp() {
        return kind == Kind.HANG_UP;
    }

    public boolean isLoginRefused() {
        return kind == Kind.LOGIN_REFUSED;
    }

    /** Whether the broker's certificate did not pass. */
    public boolean isUntrusted() {
        return kind == Kind.UNTRUSTED;
    }

    /** Names the unanswered request if this is a hang-up; any other failure is returned unchanged. */
    BrokerException during(Broker broker, String request) {
        return !isHangUp()
                ? this
                : new BrokerException(
                        summary,
                        broker + " closed the connection on " + request
                                + "; check that its access rules allow that, and its log.",
                        kind);
    }

    /** A few words for the glass. */
    public String summary() {
        return summary;
    }

    /** Mosquitto answers the usual TLS mistakes only by hanging up. */
    static BrokerException whileOpening(Broker broker, Access access, Throwable failure) {
        if (!isClosed(root(failure))) {
            return of(broker, access, failure);
        }
        return broker.tls()
                ? new BrokerException("TLS failed", broker + " hung up during TLS; " + TLS_ADVICE)
                : new BrokerException(
                        WAITING,
                        broker
                                + " closed the connection; check the broker's log, and whether the port needs mqtts://.");
    }

    static BrokerException of(Broker broker, Access access, Throwable failure) {
        int code = failure instanceof MqttException paho ? paho.getReasonCode() : -1;
        if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
                || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
            return new BrokerException(
                    "Login refused",
                    broker + " refused the login "
                            + (access.username() == null
                                    ? "with no user name; give a user name and a password."
                                    : "of the user " + Text.quote(access.username())
                                            + "; check the user name and the password."),
                    Kind.LOGIN_REFUSED);
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException) {
                return new BrokerException(
                        "Unknown host", "The name " + broker.host() + " is not known; check the URL and the network.");
            }
            if (cause instanceof SSLException) {
                boolean untrusted = cause.getCause() instanceof CertificateException;
                return new BrokerException(
                        "TLS failed",
                        "TLS with " + broker + " failed (" + root(cause).getMessage() + "); "
                                + (untrusted
                                        ? "check the CA file, the clock, and that the URL's host is a name in the broker's certificate."
                                        : TLS_ADVICE),
                        untrusted ? Kind.UNTRUSTED : Kind.OTHER);
            }
        }
        String what = switch (root(failure)) {
            case ConnectException e ->
                "cannot be reached (" + e.getMessage() + "); check that the broker is running, and the URL";
            case SocketTimeoutException _ -> "does not answer; check the URL, the network and any firewall";
            case ProtocolException _ -> "does not speak MQTT; check the port, and whether it needs mqtts://";
            case Throwable closed
            when isClosed(closed) -> "went away; unless it was stopped or restarted, check its log";
            case MqttException e
            when code == MqttException.REASON_CODE_CLIENT_TIMEOUT ->
                "does not answer; check that it is an MQTT broker, and running";
            case Throwable other -> "failed (" + other.getMessage() + "); check the broker's log and the network";
        };
        Kind kind = code == MqttException.REASON_CODE_CLIENT_TIMEOUT
                ? Kind.SILENCE
                : isClosed(root(failure)) ? Kind.HANG_UP : Kind.OTHER;
        return new BrokerException(WAITING, broker + " " + what + ".", kind);
    }

    private static boolean isClosed(Throwable root) {
        return root instanceof EOFException || (root instanceof SocketException && !(root instanceof ConnectException));
    }

    private static Throwable root(Throwable failure) {
        return failure.getCause() == null ? failure : root(failure.getCause());
    }
}
