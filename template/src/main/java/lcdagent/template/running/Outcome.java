package lcdagent.template.running;

import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/** How one run of a template ended. Only a complete outcome may be acted on, but any may be shown. */
public sealed interface Outcome {
    /** One of the types in {@link Data}. Unless the outcome is complete, it may be missing or have dashes in it. */
    Object value();

    default String text() {
        return Data.text(value());
    }

    /** Nothing went wrong. It is silent if nothing was printed, not even an empty text. */
    record Complete(Object value, boolean silent) implements Outcome {}

    /**
     * The template printed something missing, or decided by it, and did not provide for that with default or the like.
     *
     * @param key the first absent key that the template required; null if it required none
     */
    record Lacking(Object value, @Nullable String key) implements Outcome {}

    /** The reason is that of the first failure, as a sentence without a full stop. It may quote a payload. */
    record Failed(Object value, String reason) implements Outcome {}
}
