package lcdagent.template.data;

import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;

/** Implements Python's arithmetic, with whole numbers of 64 bits. An overflow throws an ArithmeticException. */
public final class Operators {
    private Operators() {}

    public static Object apply(String operator, Object a, Object b, Run run) {
        Budget budget = run.budget;
        if (operator.equals("~")) {
            return concatenate(Printer.text(a, budget), Printer.text(b, budget), budget);
        } else if (Numbers.isNumber(a) && Numbers.isNumber(b)) {
            if ((operator.startsWith("/") || operator.equals("%")) && Numbers.real(b) == 0) {
                throw divisionByZero();
            }
            return a instanceof Double || b instanceof Double
                    ? real(operator, Numbers.real(a), Numbers.real(b))
                    : whole(operator, Numbers.integer(a), Numbers.integer(b));
        } else if (operator.equals("%") && a instanceof String format) {
            return PercentFormat.format(format, b, budget);
        } else if (operator.equals("+") && a instanceof String x && b instanceof String y) {
            return concatenate(x, y, budget);
        } else if (operator.equals("+")
                && a instanceof List<?> x
                && b instanceof List<?> y
                && a instanceof Tuple == b instanceof Tuple) {
            // Copying is cheap, and a list is often built by adding one item at a time.
            budget.characters(2L * (x.size() + y.size()));
            List<Object> both = new ArrayList<>(x.size() + y.size());
            both.addAll(x);
            both.addAll(y);
            return a instanceof Tuple ? new Tuple(both) : both;
        } else if (operator.equals("*") && (isSequence(a) || isSequence(b))) {
            return isSequence(a) ? repeat(a, Numbers.integer(b), budget) : repeat(b, Numbers.integer(a), budget);
        }
        Object result = a instanceof Temporal || a instanceof Duration || b instanceof Duration
                ? Times.arithmetic(operator, a, b)
                : null;
        if (result == null) {
            throw mismatch("use " + operator + " on", a, b);
        }
        return result;
    }

    public static Object sign(boolean negative, Object value) {
        if (value instanceof Duration duration) {
            return negative ? duration.negated() : duration;
        } else if (value instanceof Double number) {
            return negative ? -number : number;
        } else if (!Numbers.isNumber(value)) {
            throw Failure.expected("a number", value);
        }
        return negative ? Math.negateExact(Numbers.integer(value)) : Numbers.integer(value);
    }

    static Failure mismatch(String verb, Object a, Object b) {
        if (a instanceof Missing || b instanceof Missing) {
            return Failure.expected("a value", a instanceof Missing ? a : b);
        }
        String fix = "";
        if ((a instanceof String && b instanceof Number) || (a instanceof Number && b instanceof String)) {
            fix = "; turn text into a number with | float, or join text with ~";
        } else if (isTextBesideTime(a, b) || isTextBesideTime(b, a)) {
            fix = "; if the text is meant as a time, use | as_datetime first";
        } else if (Times.isDateTime(a) && Times.isDateTime(b) && !Times.areAlike(a, b)) {
            fix = "; give the one without a zone to as_local";
        }
        return new Failure("cannot " + verb + " " + Printer.describe(a) + " and " + Printer.describe(b) + fix);
    }

    private static boolean isTextBesideTime(Object text, Object time) {
        return text instanceof String && (time instanceof Temporal || time instanceof Duration);
    }

    static Failure divisionByZero() {
        return new Failure("division by zero");
    }

    private static Object whole(String operator, long a, long b) {
        return switch (operator) {
            case "+" -> Math.addExact(a, b);
            case "-" -> Math.subtractExact(a, b);
            case "*" -> Math.multiplyExact(a, b);
            case "//" -> Math.floorDivExact(a, b);
            case "%" -> Math.floorMod(a, b);
            case "**" -> b < 0 ? real(operator, (double) a, (double) b) : Math.powExact(a, Math.toIntExact(b));
            default -> real(operator, (double) a, (double) b);
        };
    }

    private static Object real(String operator, double a, double b) {
        return switch (operator) {
            case "+" -> a + b;
            case "-" -> a - b;
            case "*" -> a * b;
            case "/" -> a / b;
            case "%" -> modulo(a, b);
            case "//" -> {
                // Python's result is not floor(a / b). For example, 1 // 0.1 is 9, since 0.1 is a little over a tenth.
                double rest = a % b;
                double quotient = Math.rint((a - rest) / b) - (rest != 0 && (rest < 0) != (b < 0) ? 1 : 0);
                yield quotient == 0 ? Math.copySign(0, a / b) : quotient;
            }
            default -> power(a, b);
        };
    }

    private static double modulo(double a, double b) {
        double rest = a % b;
        return rest == 0 ? Math.copySign(0, b) : (rest < 0) != (b < 0) ? rest + b : rest;
    }

    private static double power(double a, double b) {
        double result = a == 1 ? 1 : Math.pow(a, b);
        if (!Double.isFinite(result) && Double.isFinite(a) && Double.isFinite(b)) {
            throw new Failure(Printer.real(a) + " ** " + Printer.real(b) + " is too large, or not a real number");
        }
        return result;
    }

    private static String concatenate(String a, String b, Budget budget) {
        budget.text((long) a.length() + b.length());
        return a.concat(b);
    }

    private static boolean isSequence(Object value) {
        return value instanceof String || value instanceof List;
    }

    private static Object repeat(Object sequence, long times, Budget budget) {
        int count = Math.clamp(times, 0, Integer.MAX_VALUE);
        if (sequence instanceof String text) {
            budget.text((long) text.length() * count);
            return text.repeat(count);
        }
        List<?> list = (List<?>) sequence;
        budget.steps((long) list.size() * count);
        List<Object> repeated = new ArrayList<>();
        for (int i = 0; i < count && !list.isEmpty(); i++) {
            repeated.addAll(list);
        }
        return sequence instanceof Tuple ? new Tuple(repeated) : repeated;
    }
}
