package lcdagent.cli.setup;

import java.util.Optional;

/** Where the questions go and the answers come from. An answer is empty at the end of the input. */
interface Terminal {
    void print(String line);

    Optional<String> read(String prompt);

    /** Does not show what is typed. */
    Optional<String> readHidden(String prompt);
}
