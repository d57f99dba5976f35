package lcdagent.messaging.mqtt;

import lcdagent.net.NetworkFailure;
import lcdagent.protocol.Text;
import org.eclipse.paho.client.mqttv3.MqttException;

/** The broker cannot be used just now. The message is one sentence that says why, and what to check. */
public final class BrokerException extends Exception {
    private static final String WAITING = "Waiting for broker";
    private static final String TLS_ADVICE =
            "check that the port is the broker's TLS port, and whether it wants a client certificate.";
    private static final String CERTIFICATE_ADVICE =
            "check the CA file, the clock, and that the URL's host is a name in the broker's certificate.";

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
        if (NetworkFailure.of(root(failure)) != NetworkFailure.HUNG_UP) {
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
        // Paho wraps the socket's exception, and a TLS exception has causes of its own, so each cause is classified.
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            switch (NetworkFailure.of(cause)) {
                case UNKNOWN_NAME -> {
                    return new BrokerException(
                            "Unknown host",
                            "The name " + broker.host() + " is not known; check the URL and the network.");
                }
                case CERTIFICATE_FOR_OTHER_NAME, CERTIFICATE_UNTRUSTED, CERTIFICATE_OUT_OF_DATE -> {
                    return tlsFailed(broker, cause, CERTIFICATE_ADVICE, Kind.UNTRUSTED);
                }
                case NOT_TLS -> {
                    return tlsFailed(broker, cause, TLS_ADVICE, Kind.OTHER);
                }
                default -> {}
            }
        }
        Throwable root = root(failure);
        NetworkFailure network = NetworkFailure.of(root);
        boolean timedOut = code == MqttException.REASON_CODE_CLIENT_TIMEOUT;
        String what = switch (network) {
            case REFUSED, UNREACHABLE ->
                "cannot be reached (" + root.getMessage() + "); check that the broker is running, and the URL";
            case SILENT -> "does not answer; check the URL, the network and any firewall";
            case WRONG_PROTOCOL -> "does not speak MQTT; check the port, and whether it needs mqtts://";
            case HUNG_UP -> "went away; unless it was stopped or restarted, check its log";
            default ->
                timedOut && root instanceof MqttException
                        ? "does not answer; check that it is an MQTT broker, and running"
                        : "failed (" + root.getMessage() + "); check the broker's log and the network";
        };
        Kind kind = timedOut ? Kind.SILENCE : network == NetworkFailure.HUNG_UP ? Kind.HANG_UP : Kind.OTHER;
        return new BrokerException(WAITING, broker + " " + what + ".", kind);
    }

    private static BrokerException tlsFailed(Broker broker, Throwable failure, String advice, Kind kind) {
        return new BrokerException(
                "TLS failed", "TLS with " + broker + " failed (" + root(failure).getMessage() + "); " + advice, kind);
    }

    private static Throwable root(Throwable failure) {
        return failure.getCause() == null ? failure : root(failure.getCause());
    }
}
