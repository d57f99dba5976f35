package lcdagent.sources.homeassistant;

import lcdagent.net.NetworkFailure;

/**
 * The texts that say why the connection to Home Assistant failed, and what to check. Each text completes a sentence
 * that starts with "Home Assistant at" and the address.
 */
final class ConnectionFailures {
    static final String SILENT = NetworkFailure.SILENT.webAdvice();
    static final String CLOSED = "closed the connection; it may be restarting";
    static final String HUNG_UP = "hung up at once; check the port, and whether the URL needs https://";
    static final String NOT_THE_API = "answers with something other than its WebSocket API; check the URL";
    static final String TOO_LARGE = "sent a message that is too large; leave out any entity with huge attributes";
    static final String TOKEN_REFUSED = "refused the token, which may have been deleted; make a new one ("
            + HomeAssistantSpec.WHERE_TOKENS_ARE_MADE + ")";

    private ConnectionFailures() {}

    /** Explains an HTTP status that the server sent when it should have opened the WebSocket. */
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

    /** Explains an exception from connecting to Home Assistant or from starting TLS. */
    static String of(HomeAssistantSpec spec, Exception failure) {
        NetworkFailure kind = NetworkFailure.of(failure);
        return switch (kind) {
            case REFUSED, UNREACHABLE ->
                "cannot be reached (" + spec.quote(String.valueOf(failure.getMessage()))
                        + "); check that it is running, and the URL";
            case HUNG_UP, WRONG_PROTOCOL, OTHER -> spec.address().tls() ? NetworkFailure.NOT_TLS.webAdvice() : HUNG_UP;
            default -> kind.webAdvice();
        };
    }
}
