package lcdagent.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import lcdagent.config.Config;
import lcdagent.testing.TestBroker;

/** Gives the scripted answers, each once. To any other question it answers from the glass, or presses Enter. */
final class User implements Terminal {
    private record Answer(String question, Supplier<String> text) {}

    final List<String> hidden = new ArrayList<>();
    int questions;
    /** How many questions are answered before the input ends. */
    int patience = 60;

    private final Desk desk;
    private final List<Answer> script = new ArrayList<>();
    private final StringBuilder transcript = new StringBuilder();
    private int previousQuestion;

    User(Desk desk) {
        this.desk = desk;
    }

    User answers(String question, String... answers) {
        for (String answer : answers) {
            answers(question, () -> answer);
        }
        return this;
    }

    User answers(String question, Supplier<String> answer) {
        script.add(new Answer(question, answer));
        return this;
    }

    User hasNoBroker() {
        return answers("broker's address", "127.0.0.1:" + TestBroker.freePort()).answers("What now", "4");
    }

    /** Runs setup, and reads what it saved. */
    Config setsUp(Path file) {
        new Setup(this, desk, file).run();
        assertThat(script).as(transcript()).isEmpty();
        Config config = Config.load(file, Map.of(), "pi");
        assertThat(config.warnings()).isEmpty();
        return config;
    }

    String transcript() {
        return transcript.toString();
    }

    @Override
    public void print(String line) {
        transcript.append(line).append('\n');
    }

    @Override
    public Optional<String> read(String prompt) {
        String context = transcript.substring(previousQuestion);
        print(prompt);
        previousQuestion = transcript.length();
        if (++questions > patience) {
            return Optional.empty();
        }
        for (Answer answer : script) {
            if (prompt.contains(answer.question())) {
                script.remove(answer);
                return Optional.of(answer.text().get());
            }
        }
        assertThat(prompt)
                .as("The usual address is not the test's own")
                .doesNotContain("broker's address", "does a browser open it");
        return Optional.of(look(prompt, context));
    }

    @Override
    public Optional<String> readHidden(String prompt) {
        Optional<String> answer = read(prompt);
        answer.ifPresent(hidden::add);
        return answer;
    }

    private String look(String prompt, String context) {
        List<String> glass = desk.module.lines();
        String top = glass.getFirst();
        if (prompt.contains("see the numbers")) {
            return top.startsWith("...4...8") ? "y" : "n";
        } else if (prompt.contains("backlight on")) {
            return desk.module.backlight() ? "y" : "n";
        } else if (prompt.contains("last number")) {
            return Pattern.compile("\\d+")
                    .matcher(top)
                    .results()
                    .toList()
                    .getLast()
                    .group();
        } else if (prompt.contains("How many rows")) {
            return String.valueOf(glass.size());
        } else if (prompt.contains("dashes")) {
            return top.contains("8-") ? "y" : "n";
        } else if (context.contains("in the last column")) {
            return glass.stream().allMatch(row -> context.contains(" " + row + "\n")) ? "1" : "5";
        }
        return "";
    }
}
