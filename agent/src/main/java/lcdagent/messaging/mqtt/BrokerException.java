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

    private final String summary;
    private final boolean silence;

    private BrokerException(String summary, String message) {
        this(summary, message, false);
    }

    private BrokerException(String summary, String message, boolean silence) {
        super(message);
        this.summary = summary;
        this.silence = silence;
    }

    /** Whether the broker stopped answering, as opposed to refusing or hanging up. */
    boolean isSilence() {
        return silence;
    }

    /** A few words for the glass. */
    public String summary() {
        return summary;
    }

    /** Mosquitto answers the usual TLS mistakes only by hanging up. */
    static BrokerException whileOpening(Broker broker, Access access, Throwable failure) {
        Throwable root = root(failure);
        if (!(root instanceof EOFException || root instanceof SocketException) || root instanceof ConnectException) {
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
                                            + "; check the user name and the password."));
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnknownHostException) {
                return new BrokerException(
                        "Unknown host", "The name " + broker.host() + " is not known; check the URL and the network.");
            }
            if (cause instanceof SSLException) {
                return new BrokerException(
                        "TLS failed",
                        "TLS with " + broker + " failed (" + root(cause).getMessage() + "); "
                                + (cause.getCause() instanceof CertificateException
                                        ? "check the CA file, the clock, and that the URL's host is a name in the broker's certificate."
                                        : TLS_ADVICE));
            }
        }
        String what = switch (root(failure)) {
            case ConnectException e ->
                "cannot be reached (" + e.getMessage() + "); check that the broker is running, and the URL";
            case SocketTimeoutException _ -> "does not answer; check the URL, the network and any firewall";
            case ProtocolException _ -> "does not speak MQTT; check the port, and whether it needs mqtts://";
            case EOFException _ -> "closed the connection; check the broker's log";
            case MqttException e
            when code == MqttException.REASON_CODE_CLIENT_TIMEOUT ->
                "does not answer; check that it is an MQTT broker, and running";
            case Throwable other -> "failed (" + other.getMessage() + "); check the broker's log and the network";
        };
        return new BrokerException(
                WAITING, broker + " " + what + ".", code == MqttException.REASON_CODE_CLIENT_TIMEOUT);
    }

    private static Throwable root(Throwable failure) {
        return failure.getCause() == null ? failure : root(failure.getCause());
    }
}
