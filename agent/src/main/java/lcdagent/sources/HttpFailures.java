package lcdagent.sources;

import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import javax.net.ssl.SSLException;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Polling;
import org.jspecify.annotations.Nullable;

/** The sentences for a URL that fails. Each names only the server, and quotes no exception, which may hold the URL. */
final class HttpFailures {
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(1);

    private HttpFailures() {}

    static SourceException late(URI address, Duration timeout) {
        return new SourceException(sentence(
                address, "gave no whole answer within " + Polling.seconds(timeout) + "; check it, or raise timeout"));
    }

    /** For an answer that asking again soon would not change. */
    static SourceException refused(URI address, String what) {
        return new SourceException(sentence(address, what), "", Duration.ZERO);
    }

    static SourceException answered(URI address, int status, @Nullable String retryAfter) {
        String what = switch (status) {
            case -1 -> "does not speak HTTP; check the port";
            case 401, 403 -> "answers " + status + "; check the key in headers, or username and password";
            case 404 -> "answers 404; check the URL's path";
            case 429 -> "answers 429, too many requests; raise every";
            default -> "answers " + status + (status >= 500 ? "; check its log" : "; check the URL and any body");
        };
        // A proxy answers 502 while the program behind it is starting.
        return status >= 500 && retryAfter == null
                ? new SourceException(sentence(address, what))
                : new SourceException(sentence(address, what), "", delay(retryAfter, Instant.now()));
    }

    /** Retry-After is in seconds, or a date. */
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

    static SourceException broken(URI address, Exception failure) {
        String message = String.valueOf(failure.getMessage());
        String what = switch (failure) {
            case UnknownHostException _ -> "is not a known name; check the URL and the network";
            case SSLException _
            when failure.getCause() instanceof CertificateException ->
                "has a certificate that is not trusted; check ca_file, the clock, and that the certificate names the URL's host";
            case SSLException _ -> "failed at TLS; check the port, and whether it needs http://";
            case ConnectException _
            when message.contains("refused") -> "refuses the connection; check that it is running, and the port";
            case ConnectException _, NoRouteToHostException _ -> "cannot be reached; check the network";
            case SocketException _ when message.contains("unreachable") -> "cannot be reached; check the network";
            default -> "broke off, or sent something that is not HTTP; check its log, and whether it needs https://";
        };
        return new SourceException(sentence(address, what));
    }

    private static String sentence(URI address, String what) {
        String server = String.valueOf(address.getRawAuthority()).replaceFirst(".*@", "");
        return "The server " + Text.escape(Text.shorten(server, 80)) + " " + what + ".";
    }
}
