package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;

/** Runs a command without starting a JVM for it, which saves a second each time. */
final class InThisJvm {
    private InThisJvm() {}

    /** Returns its output. An agent in this JVM logs to the same stderr, so a status that worked omits it. */
    static String run(int status, byte[] input, String... args) {
        InputStream in = System.in;
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        try {
            System.setIn(new ByteArrayInputStream(input));
            System.setOut(new PrintStream(output, true, UTF_8));
            System.setErr(args[0].equals("status") && status == 0 ? err : System.out);
            int actual = Main.commandLine().execute(args);
            assertThat(actual).as(output.toString(UTF_8)).isEqualTo(status);
            return output.toString(UTF_8);
        } finally {
            System.setIn(in);
            System.setOut(out);
            System.setErr(err);
        }
    }
}
