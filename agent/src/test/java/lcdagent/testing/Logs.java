package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Captures the agent's log, which goes to the standard error. */
public final class Logs {
    private Logs() {}

    public interface Work<E extends Exception> {
        void run() throws E;
    }

    /** Returns what is logged while the work runs. */
    public static <E extends Exception> String during(Work<E> work) throws E {
        PrintStream before = System.err;
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        System.setErr(new PrintStream(log, true, UTF_8));
        try {
            work.run();
        } finally {
            System.setErr(before);
        }
        return log.toString(UTF_8);
    }
}
