package lcdagent.device.bus;

/** The hardware cannot be reached. The message is one sentence that says what to do. */
public final class BusException extends RuntimeException {
    public BusException(String message) {
        super(message);
    }

    BusException(String message, Throwable cause) {
        super(message, cause);
    }
}
