package lcdagent.net;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.NoRouteToHostException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;

/** Connects to a host by trying each of its IP addresses in turn. Java by itself tries only the first address. */
public final class Connector {
    /**
     * One attempt to connect is kept under 127 s. Linux gives up at that point, and Java would report the silence as a
     * refused connection.
     */
    private static final int LONGEST_ATTEMPT_MILLIS = 120_000;

    public interface Attempt<T> {
        T connect(InetAddress address, int timeoutMillis) throws IOException;
    }

    private Connector() {}

    /**
     * Returns the first connection that opens. Each IP address may use half of the remaining time, and the last address
     * may use all of the remaining time. If no address can be reached, the first address's failure is thrown.
     */
    public static <T> T connect(String host, Duration timeout, Attempt<T> attempt) throws IOException {
        long deadline = System.nanoTime() + timeout.toNanos();
        InetAddress[] addresses = InetAddress.getAllByName(host);
        IOException first = null;
        for (int i = 0; i < addresses.length; i++) {
            long left = Duration.ofNanos(deadline - System.nanoTime()).toMillis();
            long share = i == addresses.length - 1 ? left : left / 2;
            try {
                return attempt.connect(addresses[i], Math.clamp(share, 1, LONGEST_ATTEMPT_MILLIS));
            } catch (ConnectException | SocketTimeoutException e) {
                first = requireNonNullElse(first, e);
            } catch (SocketException e) {
                // Java throws the same type of exception for an unreachable network as for a server that hangs up
                // later. Changing the type here lets the two get different advice.
                first = requireNonNullElse(first, new NoRouteToHostException(e.getMessage()));
            }
        }
        throw requireNonNull(first);
    }
}
