package lcdagent.fleet.console;

/** A request that is answered with an error. */
final class Denial extends RuntimeException {
    private final int status;

    Denial(int status, String message) {
        super(message);
        this.status = status;
    }

    int status() {
        return status;
    }
}
