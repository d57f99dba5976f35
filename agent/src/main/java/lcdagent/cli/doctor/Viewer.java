package lcdagent.cli.doctor;

import java.util.Optional;

/** The person in front of the display, if there is one. */
interface Viewer {
    /** The answer, or nothing if nobody is there to give one. */
    Optional<String> ask(String question) throws InterruptedException;
}
