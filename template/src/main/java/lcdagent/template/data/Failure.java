package lcdagent.template.data;

import org.jspecify.annotations.Nullable;

/** Ends the evaluation of one tag. Payloads cause failures routinely, so a failure has no stack trace. */
public final class Failure extends RuntimeException {
    private final @Nullable Missing missing;

    public Failure(String reason) {
        this(reason, null);
    }

    private Failure(String reason, @Nullable Missing missing) {
        super(reason, null, false, false);
        this.missing = missing;
    }

    /** Makes the failure for a value of the wrong kind. A missing value is no error, and becomes the operation's result. */
    public static Failure expected(String kind, Object found) {
        return new Failure(Printer.describe(found) + " is not " + kind, found instanceof Missing gap ? gap : null);
    }

    public static Failure tooLarge() {
        return new Failure("a number is too large; whole numbers have 64 bits");
    }

    /** Returns the missing value that caused this failure. If there is none, the failure is thrown again. */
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
