package lcdagent.sources;

import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import lcdagent.net.NetworkFailure;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.PollSettings;
import org.jspecify.annotations.Nullable;

/**
 * The error messages for a URL that cannot be fetched. A URL's path or query may hold a secret, so each message names
 * only the server and never quotes Java's exception.
 */
final class HttpFailures {
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(1);

    private HttpFailures() {}

    static SourceException timedOut(URI address, Duration timeout) {
        return new SourceException(sentence(
                address,
                "gave no whole answer within " + PollSettings.seconds(timeout) + "; check it, or raise timeout"));
    }

    /**
     * Makes the failure for a server's answer that cannot be used. The request is not retried early, since the answer
     * would be the same.
     */
    static SourceException unusableAnswer(URI address, String what) {
        return new SourceException(sentence(address, what), "", Duration.ZERO);
    }

    /**
     * Makes the failure for an HTTP status other than success, with advice that fits the status.
     *
     * @param loginWithheld whether a redirect has led to a server that is not sent the configured headers
     */
    static SourceException errorStatus(URI address, int status, HttpURLConnection answer, boolean loginWithheld) {
        String retryAfter = answer.getHeaderField("Retry-After");
        String what = switch (status) {
            case -1 -> "does not speak HTTP; check the port";
            case 401, 403 ->
                "answers " + status
                        + (loginWithheld
                                ? "; the login and headers were withheld, since a redirect led there from another server, so use this server's URL"
                                : "; check the key in headers, or username and password");
            case 409 ->
                answer.getHeaderField("X-Transmission-Session-Id") != null
                        ? "answers 409, since it wants a session; read it with a command, such as transmission-remote"
                        : "answers 409; check the URL and any body";
            case 404 -> "answers 404; check the URL's path";
            case 429 -> "answers 429, too many requests; raise every";
            default -> "answers " + status + (status >= 500 ? "; check its log" : "; check the URL and any body");
        };
        // A server error (5xx) with no Retry-After header may be retried early, because a proxy answers 502 while the
        // program behind the proxy is still starting.
        return status >= 500 && retryAfter == null
                ? new SourceException(sentence(address, what))
                : new SourceException(sentence(address, what), "", delay(retryAfter, serverTime(answer)));
    }

    /**
     * Returns the time in the answer's Date header. A Retry-After date is compared with that time, because the server's
     * clock may differ from this machine's.
     */
    private static Instant serverTime(HttpURLConnection answer) {
        return Instant.ofEpochMilli(answer.getHeaderFieldDate("Date", System.currentTimeMillis()));
    }

    /**
     * Returns the wait that a Retry-After header asks for, up to one day. The header holds either seconds or a date,
     * and a missing or unreadable header means no wait.
     */
    static Duration delay(@Nullable String retryAfter, Instant now) {
        String text = retryAfter == null ? "0" : retryAfter.strip();
        try {
            long seconds = text.matches("\\d{1,18}")
                    ? Long.parseLong(text)
                    : Duration.between(now, DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from))
                            .toSeconds();
            return Duration.ofSeconds(Math.clamp(seconds, 0, LONGEST_RETRY_AFTER.toSeconds()));
        } catch (DateTimeParseException e) {
            return Duration.ZERO;
        }
    }

    static SourceException connectionFailed(URI address, Exception failure) {
        return new SourceException(sentence(address, NetworkFailure.of(failure).webAdvice()));
    }

    private static String sentence(URI address, String what) {
        String server = String.valueOf(address.getRawAuthority()).replaceFirst(".*@", "");
        return "The server " + Text.escape(Text.shorten(server, 80)) + " " + what + ".";
    }
}
