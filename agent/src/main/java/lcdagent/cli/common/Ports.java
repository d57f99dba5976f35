package lcdagent.cli.common;

import java.io.IOException;
import java.net.BindException;
import lcdagent.protocol.Refusal;
import org.jspecify.annotations.Nullable;

/** Opens listening ports, with one sentence when that fails. */
public final class Ports {
    public interface Listener<T> {
        T on(int port) throws IOException;
    }

    private Ports() {}

    public static <T> T listen(String option, int port, Listener<T> listener) throws IOException {
        if (port < 0 || port > 65535) {
            throw new UsageException(
                    "There is no port " + port + "; give " + option + " 1 to 65535, or 0 for a free one.");
        }
        try {
            return listener.on(port);
        } catch (BindException e) {
            throw new Refusal(
                    "Port " + port + " cannot be used (" + e.getMessage() + "); give " + option + " another.");
        }
    }

    /** A default port that is taken gives way to a free one; one that was asked for does not. */
    public static <T> T listen(String option, @Nullable Integer wanted, int usual, Listener<T> listener)
            throws IOException {
        if (wanted != null) {
            return listen(option, wanted, listener);
        }
        try {
            return listener.on(usual);
        } catch (BindException taken) {
            return listener.on(0);
        }
    }
}
