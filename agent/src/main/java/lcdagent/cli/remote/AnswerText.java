package lcdagent.cli.remote;

import static java.util.Objects.requireNonNullElse;

import lcdagent.fleet.Answers;
import lcdagent.fleet.Survey;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;

/** What {@code send} prints about the displays' results. */
final class AnswerText {
    private AnswerText() {}

    /** Prints each member's answer, or what one display has to say, or why none may have answered. */
    static void print(Answers answers, Survey survey) throws InterruptedException {
        if (answers.results().isEmpty()) {
            System.err.println(Text.escape(of(answers.summary())));
            String cause = survey.explainSilence(answers.id());
            if (!cause.isEmpty()) {
                System.err.println(cause);
            }
        }
        answers.results().forEach((display, result) -> {
            String said = of(result);
            if (!said.isEmpty()) {
                System.err.println(Text.escape((answers.fromGroup() ? display + ": " : "") + said));
            } else if (answers.fromGroup()) {
                System.out.println(display + ": ok");
            }
        });
    }

    /** Empty for a plain ok. */
    static String of(Result result) {
        if (!result.ok()) {
            return requireNonNullElse(result.error(), "The display refused it.");
        }
        return result.note() == null ? "" : "Accepted, but " + result.note();
    }
}
