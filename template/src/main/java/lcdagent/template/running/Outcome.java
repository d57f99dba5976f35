package lcdagent.template.running;

import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/** Tells how one run of a template ended. Only a complete outcome may be acted on, but any outcome may be shown. */
public sealed interface Outcome {
    /**
     * Returns one of the types in {@link Data}. Unless the outcome is complete, the value may be missing or contain
     * dashes.
     */
    Object value();

    default String text() {
        return Data.text(value());
    }

    /** Nothing went wrong. The outcome is silent if nothing was printed, not even an empty text. */
    record Complete(Object value, boolean silent) implements Outcome {}

    /**
     * The template printed something missing, or decided by it, and did not provide for that with default or the like.
     *
     * @param key the first absent key that the template required; null if it required none
     */
    record Lacking(Object value, @Nullable String key) implements Outcome {}

    /** A tag failed. The reason describes the first failure, as a sentence without a full stop, and may quote a payload. */
    record Failed(Object value, String reason) implements Outcome {}
}
