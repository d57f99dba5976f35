package lcdagent.screen.readings;

import lcdagent.protocol.Text;

/** Why a payload gave a value no usable reading. Code branches on the reason's type, never on its sentence. */
public sealed interface Reason {
    // No other code makes a None, so no thread can initialise that record before this interface.
    @SuppressWarnings("ClassInitializationDeadlock")
    Reason NONE = new None();

    /** The reason given when nothing is wrong with a value's payload. */
    record None() implements Reason {}

    /** The source itself says that it has no value, with an empty payload or with a word such as "unavailable". */
    record NoValue(Source source, String word) implements Reason {}

    /** The payload is larger than the limit of 1 MiB. */
    record TooLarge(Source source) implements Reason {}

    /** A URL answered with an HTML page, and no template picks a reading out of the page. */
    record WebPage() implements Reason {}

    /** The value needs JSON, and the payload is something else. The diagnosis quotes the payload or the parser. */
    record NotJson(String diagnosis) implements Reason {}

    /** A poll's answer lacks the value's field. The diagnosis lists the fields that the answer has. */
    record LacksField(String diagnosis) implements Reason {}

    /** A template stopped with an error. The key is the one that holds the template: template or value_template. */
    record TemplateFailed(String key, String error) implements Reason {}

    /** The value_template ran to its end without a result. */
    record NoResult() implements Reason {}

    /** The template of a computed value looked up a key that the template's input does not have. */
    record LacksKey(String key) implements Reason {}

    /** Keeping the reading would pass the memory budget that all large readings share. */
    record OverBudget(int megabytes) implements Reason {}

    /** A reason that was restored from the state file, which keeps only the reason's sentence and not its type. */
    record Saved(String text) implements Reason {}

    /** Returns the reason in words for the user, or an empty text for {@link #NONE}. */
    default String sentence() {
        return switch (this) {
            case None _ -> "";
            case NoValue(Source source, String word) ->
                noValue(source) + (word.isEmpty() ? "" : ": " + Text.quote(word)) + ".";
            case TooLarge(Source source) ->
                "The " + source.payloadName() + " is larger than 1 MiB; have its source send less.";
            case WebPage _ ->
                "The answer is a web page, perhaps one that asks for a login; check the URL and its login,"
                        + " or pick the reading out with a value_template.";
            case NotJson(String diagnosis) -> diagnosis;
            case LacksField(String diagnosis) -> diagnosis;
            case TemplateFailed(String key, String error) ->
                "The " + key + " failed: " + Text.escape(Text.shorten(error, 200)) + ".";
            case NoResult _ -> "The value_template gave no value.";
            case LacksKey(String key) -> "The template finds no " + Text.quote(key) + ".";
            case OverBudget(int megabytes) ->
                "The reading is too large to keep, since the agent's readings may take " + megabytes
                        + " MB of memory in all; keep less of this one or of another, with a field or a value_template.";
            case Saved(String text) -> text;
        };
    }

    /**
     * Returns whether two reasons give the user the same sentence. A reason from the state file has only its sentence.
     */
    default boolean readsLike(Reason other) {
        return equals(other) || sentence().equals(other.sentence());
    }

    private static String noValue(Source source) {
        return switch (source) {
            case Source.Topic _, Source.Line _ -> "The device reports no value";
            case Source.Computed _ -> "The template gives no value";
            case Source.Url _ -> "The server reports no value";
            case Source.File _ -> "The file holds no value";
            case Source.Program _ -> "The command printed no value";
            case Source.OfEntity _ -> "Home Assistant reports no value";
        };
    }
}
