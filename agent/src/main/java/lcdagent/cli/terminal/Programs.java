package lcdagent.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Optional;

/** Runs the system's own tools. They share standard input, and one that is not installed fails. */
public final class Programs {
    private Programs() {}

    public static boolean succeeds(String... command) {
        return output(command).isPresent();
    }

    /** The program's output, if the program succeeds. */
    public static Optional<String> output(String... command) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectInput(Redirect.INHERIT)
                    .redirectError(Redirect.DISCARD)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            return Optional.of(output).filter(_ -> process.onExit().join().exitValue() == 0);
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }
}
