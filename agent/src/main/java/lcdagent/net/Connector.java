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

/** Connects to each address of a name in turn. Java by itself tries only the first. */
public final class Connector {
    /** Linux gives up after 127 s, which Java would report as a refusal. */
    private static final int LONGEST_ATTEMPT_MILLIS = 120_000;

    public interface Attempt<T> {
        T connect(InetAddress address, int timeoutMillis) throws IOException;
    }

    private Connector() {}

    /**
     * Returns the first connection that opens. A silent address may take half of the time that is left, and the last
     * address all of it. If no address can be reached, the failure of the first is thrown.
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
                // Java reports an unreachable network with the same type as a peer that hangs up later.
                first = requireNonNullElse(first, new NoRouteToHostException(e.getMessage()));
            }
        }
        throw requireNonNull(first);
    }
}
