package lcdagent.cli;

import static java.util.Objects.requireNonNullElse;

import lcdagent.fleet.Answers;
import lcdagent.fleet.Survey;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Result;
import lcdagent.protocol.Text;

/** What {@code send} prints about the displays' results. */
final class AnswerText {
    private AnswerText() {}

    /** Prints each member's answer, or what one display has to say. Throws a {@link Refusal} if none answered. */
    static void print(Answers answers, Survey survey) throws InterruptedException {
        if (answers.results().isEmpty()) {
            throw new Refusal((of(answers.summary()) + " " + survey.explainSilence(answers.id())).strip());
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
