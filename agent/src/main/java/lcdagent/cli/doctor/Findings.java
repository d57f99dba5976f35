package lcdagent.cli.doctor;

import java.io.PrintStream;
import lcdagent.cli.service.Remedy;
import lcdagent.protocol.Text;

/** What {@code doctor} has found, printed as it comes. */
final class Findings {
    private final PrintStream out;
    private int problems;
    private int unchecked;

    Findings(PrintStream out) {
        this.out = out;
    }

    void good(String finding) {
        say("ok      " + finding);
    }

    /** For what deserves a look, but may be as its owner meant it. */
    void note(String finding) {
        say("NOTE    " + finding);
    }

    void bad(String finding) {
        problems++;
        say("PROBLEM " + finding);
    }

    void unchecked(String what) {
        unchecked++;
        say("UNKNOWN " + what);
    }

    /** Prints the remedy under the last finding. */
    void advise(Remedy remedy) {
        remedy.lines().forEach(line -> say("        " + line));
    }

    void say(String line) {
        out.println(Text.escape(line));
    }

    int problems() {
        return problems;
    }

    void summarise() {
        say("");
        if (problems > 0) {
            say("Problems to fix: " + problems + ".");
        }
        if (unchecked > 0) {
            say(
                    "What is marked UNKNOWN could not be checked. On a terminal and without --seconds, doctor asks what you see.");
        }
        if (problems + unchecked == 0) {
            say("No problem was found.");
        }
    }
}
