package lcdagent.cli.setup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Optional;
import lcdagent.cli.terminal.Programs;

/** Standard input and output. Echo is set with stty, since Java's Console is missing when the output is piped, as to tee. */
final class StandardTerminal implements Terminal {
    private final BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    private final boolean typed = Programs.succeeds("stty", "-g");
    private volatile boolean hiding;

    StandardTerminal() {
        // For Ctrl-C in the middle of a password.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> hide(false), "echo"));
    }

    @Override
    public void print(String line) {
        System.out.println(line);
    }

    @Override
    public Optional<String> read(String prompt) {
        System.out.print(prompt);
        System.out.flush();
        Optional<String> answer;
        try {
            answer = Optional.ofNullable(in.readLine());
        } catch (IOException hungUp) {
            answer = Optional.empty();
        }
        // Piped answers are not repeated: in a script that is out of step, any of them may be the password.
        if (!typed || hiding || answer.isEmpty()) {
            System.out.println();
        }
        return answer;
    }

    @Override
    public Optional<String> readHidden(String prompt) {
        hide(true);
        try {
            return read(prompt);
        } finally {
            hide(false);
        }
    }

    private synchronized void hide(boolean wanted) {
        if (typed && hiding != wanted) {
            hiding = wanted;
            Programs.succeeds("stty", wanted ? "-echo" : "echo");
        }
    }
}
