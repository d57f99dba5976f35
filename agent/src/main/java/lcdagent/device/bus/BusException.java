package lcdagent.device.bus;

/** The hardware cannot be reached. The message is one sentence that says what to do. */
public class BusException extends RuntimeException {
    /** The device was removed, as a USB adapter can be. The open bus will never work again, but a new one may. */
    public static final class Removed extends BusException {
        public Removed(String message) {
            super(message);
        }
    }

    public BusException(String message) {
        super(message);
    }

    BusException(String message, Throwable cause) {
        super(message, cause);
    }
}
