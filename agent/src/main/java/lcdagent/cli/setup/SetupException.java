package lcdagent.cli.setup;

/** Setup ends early, with every file as it was. */
public final class SetupException extends RuntimeException {
    SetupException(String reason) {
        super(reason + " Nothing was saved.");
    }
}
