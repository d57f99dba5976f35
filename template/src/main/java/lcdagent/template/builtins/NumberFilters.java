package lcdagent.template.builtins;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import lcdagent.template.data.Data;
import lcdagent.template.data.FormatSpec;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Operators;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Times;

/** Implements the built-ins for numbers. Those that come from Home Assistant also take text that spells a number. */
final class NumberFilters {
    private static final int MAX_PLACES = 300;

    private NumberFilters() {}

    static Object call(Call call) {
        Object value = call.value();
        return switch (call.name()) {
            case "abs" ->
                value instanceof Duration duration
                        ? duration.abs()
                        : value instanceof Double number
                                ? Math.abs(number)
                                : Operators.sign(Numbers.real(value) < 0, value);
            case "int" -> toInteger(call);
            case "bool" -> toBoolean(call);
            case "bitwise_and" -> Numbers.integer(value) & Numbers.integer(call.get("other"));
            case "bitwise_or" -> Numbers.integer(value) | Numbers.integer(call.get("other"));
            case "bitwise_xor" -> Numbers.integer(value) ^ Numbers.integer(call.get("other"));
            case "ordinal" -> ordinal(call);
            case "atan2" -> atan2(call);
            default -> {
                Double number =
                        value instanceof Duration duration && call.name().equals("duration")
                                ? Double.valueOf(Times.seconds(duration))
                                : Numbers.toFloat(value);
                yield number == null ? call.orDefault("a number") : ofNumber(call, number);
            }
        };
    }

    private static Object ofNumber(Call call, double number) {
        return switch (call.name()) {
            case "float" -> number;
            case "round" -> round(call, number);
            case "multiply" -> number * Numbers.real(call.get("amount"));
            case "add" -> number + Numbers.real(call.get("amount"));
            case "clamp" -> Math.max(lenient(call.get("min_value")), Math.min(lenient(call.get("max_value")), number));
            case "filesizeformat" -> fileSize(number, call.flag("binary"));
            case "si" ->
                Math.abs(number) < 1e29
                        ? si(number, call.flag("binary"))
                        : call.orDefault("a number that has an SI prefix");
            case "duration" ->
                Double.isFinite(number) ? duration(Numbers.truncate(number)) : call.orDefault("a number");
            default -> {
                double result = mathematical(call, number);
                yield Double.isFinite(result) ? result : call.orDefault("in the range of " + call.name());
            }
        };
    }

    private static double mathematical(Call call, double number) {
        return switch (call.name()) {
            case "log" -> Math.log(number) / Math.log(lenient(call.get("base", Math.E)));
            case "sqrt" -> Math.sqrt(number);
            case "sin" -> Math.sin(number);
            case "cos" -> Math.cos(number);
            case "tan" -> Math.tan(number);
            case "asin" -> Math.asin(number);
            case "acos" -> Math.acos(number);
            case "atan" -> Math.atan(number);
            default -> throw call.unknown();
        };
    }

    private static Object atan2(Call call) {
        List<?> pair = call.value() instanceof List<?> list ? list : List.of(call.value(), call.get("x"));
        Double y = pair.size() == 2 ? Numbers.toFloat(pair.getFirst()) : null;
        Double x = pair.size() == 2 ? Numbers.toFloat(pair.getLast()) : null;
        return y == null || x == null ? call.orDefault("one of two numbers") : Math.atan2(y, x);
    }

    private static double lenient(Object value) {
        Double number = Numbers.toFloat(value);
        return number != null ? number : Numbers.real(value);
    }

    private static Object round(Call call, double number) {
        int places = Math.clamp(call.integer("precision", 0), -MAX_PLACES, MAX_PLACES);
        if (!Double.isFinite(number)) {
            return places == 0 ? call.orDefault("a number") : number;
        }
        call.budget().digits(number, places);
        double scale = Math.pow(10, places);
        // Adding 0.0 drops the sign of a zero, as Python does by going through a whole number.
        double rounded = switch (call.printed("method", "common")) {
            case "ceil" -> (Math.ceil(number * scale) + 0.0) / scale;
            case "floor" -> (Math.floor(number * scale) + 0.0) / scale;
            case "half" -> (Math.rint(number * 2) + 0.0) / 2;
            default -> Numbers.round(number, places);
        };
        return places == 0 ? (Object) Numbers.truncate(rounded) : (Object) rounded;
    }

    private static Object toInteger(Call call) {
        Object value = call.value();
        if (Numbers.isInteger(value)) {
            return Numbers.integer(value);
        }
        long base = call.integer("base", 10);
        BigInteger whole = value instanceof String text && base >= 0 && base <= Character.MAX_RADIX
                ? Numbers.parseAnyInteger(text, (int) base)
                : null;
        if (whole != null) {
            return whole.longValueExact();
        }
        OptionalDouble number = Data.number(value);
        return number.isPresent() ? Numbers.truncate(number.getAsDouble()) : call.orDefault("a number");
    }

    private static Object toBoolean(Call call) {
        if (Numbers.isNumber(call.value())) {
            return Data.truthy(call.value());
        }
        return switch (call.value() instanceof String text ? Texts.toCase(text.strip(), false) : "") {
            case "1", "true", "yes", "on", "enable" -> true;
            case "0", "false", "no", "off", "disable" -> false;
            default -> call.orDefault("true or false");
        };
    }

    private static String ordinal(Call call) {
        String text = call.printed("value", "");
        Long number = Numbers.parseInteger(text, 10);
        int last = (int) Math.abs((number != null ? number : Numbers.integer(call.value())) % 100);
        return text
                + (last / 10 == 1 || last % 10 > 3
                        ? "th"
                        : List.of("th", "st", "nd", "rd").get(last % 10));
    }

    /** Prints seconds as a duration, so 7503 is 2:05:03 and 185 is 3:05. The hours go on past 24. */
    private static String duration(long seconds) {
        long size = Math.abs(seconds);
        String start = size < 3600 ? Long.toString(size / 60) : size / 3600 + ":" + Printer.padded(size / 60 % 60, 2);
        return (seconds < 0 ? "-" : "") + start + ":" + Printer.padded(size % 60, 2);
    }

    /** Prints a number in at most four cells, as in 964M, 1.2k or 12G. A minus sign takes one cell, so -120,000 is -.1M. */
    private static String si(double number, boolean binary) {
        String prefixes = binary ? "KMGTPEZYRQ" : "kMGTPEZYRQ";
        for (int power = 0; ; power++) {
            double scaled = number / Math.pow(binary ? 1024 : 1000, power);
            String prefix = power == 0 ? "" : prefixes.substring(power - 1, power);
            String tenths = FormatSpec.digits(Math.abs(scaled), 'f', 1, false);
            String whole = FormatSpec.digits(Math.abs(scaled), 'f', 0, false);
            String sign = number < 0 && !tenths.equals("0.0") ? "-" : "";
            boolean isWhole = power == 0 && number == Math.rint(number);
            for (String digits : List.of(isWhole ? whole : tenths, tenths.replaceFirst("^0", ""), whole)) {
                boolean suits = digits.equals(whole) ? whole.length() <= 3 : tenths.length() == 3;
                if (suits && (sign + digits + prefix).length() <= 4) {
                    return sign + digits + prefix;
                }
            }
        }
    }

    private static String fileSize(double bytes, boolean binary) {
        double base = binary ? 1024 : 1000;
        if (bytes < base) {
            return bytes == 1 ? "1 Byte" : Numbers.truncate(bytes) + " Bytes";
        }
        String prefixes = binary ? "KMGTPEZY" : "kMGTPEZY";
        int power = 1;
        while (power < prefixes.length() && bytes >= Math.pow(base, power + 1)) {
            power++;
        }
        double scaled = base * bytes / Math.pow(base, power + 1);
        return FormatSpec.digits(scaled, 'f', 1, false) + " " + prefixes.charAt(power - 1) + (binary ? "iB" : "B");
    }
}
