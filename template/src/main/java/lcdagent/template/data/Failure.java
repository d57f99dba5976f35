package lcdagent.template.data;

import org.jspecify.annotations.Nullable;

/** Ends the working out of one tag. Payloads cause these routinely, so there is no stack trace. */
public final class Failure extends RuntimeException {
    private final @Nullable Missing missing;

    public Failure(String reason) {
        this(reason, null);
    }

    private Failure(String reason, @Nullable Missing missing) {
        super(reason, null, false, false);
        this.missing = missing;
    }

    /** For a value of the wrong kind. A missing one is no error: the operation that met it gives it as its result. */
    public static Failure expected(String kind, Object found) {
        return new Failure(Printer.describe(found) + " is not " + kind, found instanceof Missing gap ? gap : null);
    }

    public static Failure tooLarge() {
        return new Failure("a number is too large; whole numbers have 64 bits");
    }

    /** The missing value that caused this. If there is none, the failure goes on. */
    public Missing missingOrThrow() {
        if (missing == null) {
            throw this;
        }
        return missing;
    }

    public boolean isError() {
        return missing == null;
    }
}
