package lcdagent.cli.setup;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/** The kinds of question. Enter gives the usual answer, and a wrong one is asked for again. */
record Dialogue(Terminal terminal) {
    void say(String... lines) {
        say(List.of(lines));
    }

    void say(List<String> lines) {
        lines.forEach(line -> terminal.print(Text.escape(line)));
    }

    /** The reader throws a {@link Refusal} for a wrong answer. */
    <T> T ask(String question, String usual, Function<String, T> reader) {
        while (true) {
            String answer = given(terminal.read(Text.escape(question + (usual.isEmpty() ? " " : " [" + usual + "] "))))
                    .strip();
            try {
                return reader.apply(answer.isEmpty() ? usual : answer);
            } catch (Refusal refusal) {
                refuse(refusal);
            }
        }
    }

    void refuse(Refusal refusal) {
        say("  That will not do: " + refusal.reason() + ".");
    }

    /** Unlike other answers, a hidden one keeps its leading and trailing spaces. */
    String askHidden(String question) {
        return given(terminal.readHidden(question + " "));
    }

    boolean confirm(String question, boolean usual) {
        return ask(question + " (y/n)", usual ? "y" : "n", Dialogue::isYes);
    }

    /** A question with no default, where a stray Enter could do harm. */
    boolean confirm(String question) {
        return ask(question + " (y/n)", "", Dialogue::isYes);
    }

    /** For a last, optional question. If the input has ended, as piped answers without it do, that is a no. */
    boolean offer(String question, boolean usual) {
        try {
            return confirm(question, usual);
        } catch (SetupException inputEnded) {
            return false;
        }
    }

    private static boolean isYes(String answer) {
        return switch (answer.toLowerCase(Locale.ROOT)) {
            case "y", "yes" -> true;
            case "n", "no" -> false;
            default -> throw new Refusal("answer y or n");
        };
    }

    /** Takes one of the values, typed as it is printed. With a null {@code usual}, Enter is a wrong answer. */
    <T> T oneOf(String question, List<T> values, @Nullable T usual) {
        return ask(
                question,
                Objects.toString(usual, ""),
                answer -> values.stream()
                        .filter(value -> String.valueOf(value).equalsIgnoreCase(answer))
                        .findFirst()
                        .orElseThrow(() -> new Refusal("answer one of "
                                + values.stream().map(String::valueOf).collect(Collectors.joining(", ")))));
    }

    /** Takes a number from 1 to the last. */
    int number(String question, int last, @Nullable Integer usual) {
        return oneOf(question, IntStream.rangeClosed(1, last).boxed().toList(), usual);
    }

    /** Lists the values, and takes one by its number. */
    <T> T choose(String question, List<T> values, Function<T, String> label, @Nullable T usual) {
        for (int i = 0; i < values.size(); i++) {
            say("  " + (i + 1) + "  " + label.apply(values.get(i)));
        }
        return values.get(number(question, values.size(), usual == null ? null : values.indexOf(usual) + 1) - 1);
    }

    private static String given(Optional<String> answer) {
        return answer.orElseThrow(() -> new SetupException("The input ended before the last question."));
    }
}
