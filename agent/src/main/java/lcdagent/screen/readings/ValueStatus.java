package lcdagent.screen.readings;

/** Whether a value is ok, stale, waiting or in trouble, as the status topic, the preview and the doctor report. */
public sealed interface ValueStatus {
    record Ok() implements ValueStatus {}

    /** The last reading is older than the value's {@code stale_after}. */
    record Stale() implements ValueStatus {}

    /** No reading has come yet. The hint is empty, or says what the payloads that did come were lacking. */
    record Waiting(String hint) implements ValueStatus {}

    record Trouble(String sentence) implements ValueStatus {}

    /** Returns the text that the status topic has for the value. */
    default String text() {
        return switch (this) {
            case Ok _ -> "ok";
            case Stale _ -> "stale";
            case Waiting(String hint) -> hint.isEmpty() ? "waiting" : "waiting: " + hint;
            case Trouble(String sentence) -> sentence;
        };
    }

    /**
     * Returns whether the value counts in the telemetry's {@code values_failing}. A value awaiting its first reading
     * does not.
     */
    default boolean isFailing() {
        return this instanceof Stale || this instanceof Trouble;
    }
}
