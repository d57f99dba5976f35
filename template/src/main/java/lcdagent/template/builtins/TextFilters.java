package lcdagent.template.builtins;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Failure;
import lcdagent.template.data.PercentFormat;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Tuple;

/** Implements the filters for text. Any other value is taken as it prints. */
final class TextFilters {
    private TextFilters() {}

    static Object call(Call call) {
        String text = call.printed("value", "");
        Budget budget = call.budget();
        return switch (call.name()) {
            case "string", "safe" -> text;
            case "upper" -> Texts.toCase(text, true);
            case "lower" -> Texts.toCase(text, false);
            case "capitalize" -> Texts.capitalize(text);
            // Unlike the method, Jinja's filter starts no word after an apostrophe or a digit.
            case "title" -> TextMethods.title(text, c -> Texts.isSpace(c) || "-({[<".indexOf(c) >= 0);
            case "trim" -> TextMethods.strip(text, call, true, true);
            case "replace" -> TextMethods.replace(text, call.printed("old", ""), call.printed("new", ""), call);
            case "center" -> TextMethods.center(text, call.integer("width", 80), " ", budget);
            case "truncate" -> truncate(text, call);
            case "wordcount" -> wordCount(text);
            case "striptags" -> Html.stripTags(text, budget);
            case "format" ->
                PercentFormat.format(text, call.named().isEmpty() ? new Tuple(call.rest()) : call.named(), budget);
            case "ord" -> {
                if (Texts.length(text) != 1) {
                    throw Failure.expected("one character", text);
                }
                yield (long) text.codePointAt(0);
            }
            case "base64_encode" -> {
                byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
                budget.text(bytes.length * 4L / 3);
                yield Base64.getEncoder().encodeToString(bytes);
            }
            case "base64_decode" -> fromBase64(text);

            default -> throw call.unknown();
        };
    }

    private static String truncate(String text, Call call) {
        long length = call.integer("length", 255);
        String end = call.printed("end", "...");
        if (length < Texts.length(end)) {
            throw new Failure("truncate's length is less than that of its end");
        } else if (Texts.length(text) - Math.max(0, call.integer("leeway", 5)) <= length) {
            return text;
        }
        String kept = Texts.substring(text, 0, (int) length - Texts.length(end));
        int space = call.flag("killwords") ? -1 : kept.lastIndexOf(' ');
        return (space < 0 ? kept : kept.substring(0, space)) + end;
    }

    private static long wordCount(String text) {
        long words = 0;
        boolean inWord = false;
        for (int c : text.codePoints().toArray()) {
            boolean wordy = Character.isLetterOrDigit(c) || c == '_';
            words += wordy && !inWord ? 1 : 0;
            inWord = wordy;
        }
        return words;
    }

    private static String fromBase64(String text) {
        try {
            return new String(Base64.getMimeDecoder().decode(text), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw Failure.expected("base64", text);
        }
    }
}
