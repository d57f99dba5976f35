package lcdagent.cli.setup;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;

/** Runs the system's own tools. */
final class Programs {
    private Programs() {}

    /** The program shares standard input, and its output is dropped. One that is not installed fails. */
    static boolean succeeds(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectInput(Redirect.INHERIT)
                    .redirectOutput(Redirect.DISCARD)
                    .redirectError(Redirect.DISCARD)
                    .start();
            return process.onExit().join().exitValue() == 0;
        } catch (IOException notInstalled) {
            return false;
        }
    }
}
