package lcdagent.template.syntax;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lcdagent.template.builtins.BraceFormat;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.builtins.Regexes;
import lcdagent.template.builtins.Strftime;
import lcdagent.template.builtins.TimeMethods;
import lcdagent.template.data.Failure;
import lcdagent.template.data.PercentFormat;
import org.jspecify.annotations.Nullable;

/** Makes the syntax tree's calls, checking all that can be known without running them. */
final class Calls {
    /** These attributes and methods of a time stay the same for a whole minute. */
    private static final Set<String> COARSE = Set.of(
            "year",
            "month",
            "day",
            "hour",
            "minute",
            "weekday",
            "isoweekday",
            "isocalendar",
            "toordinal",
            "date",
            "tzinfo");

    private final Names names;

    Calls(Names names) {
        this.names = names;
    }

    Expression apply(Builtin.Kind kind, Token name, Expression.Arguments arguments) throws TemplateException {
        Builtin builtin = names.function(name.text());
        builtin = check(builtin != null ? builtin : find(kind, name, name.text()), name, arguments);
        if (builtin.family() == Builtin.Family.LOOKUP) {
            lookUp(name, builtin, arguments);
        } else if (name.is("default")) {
            names.passedOn(arguments.positional().getLast());
        }
        return new Expression.Apply(builtin, arguments);
    }

    private void lookUp(Token name, Builtin function, Expression.Arguments arguments) throws TemplateException {
        Expression first = argument(function, arguments, 0);
        if (name.is("age") || name.is("previous")) {
            names.reading(name, quoted(name, first, "the value's name"));
        } else {
            String subject = quoted(name, first, "its " + function.parameters().getFirst());
            names.outline.lookups().add(new Outline.Lookup(name.text(), subject, name.line()));
        }
    }

    private static @Nullable Expression argument(Builtin builtin, Expression.Arguments arguments, int index) {
        return index < arguments.positional().size()
                ? arguments.positional().get(index)
                : arguments.keywords().get(builtin.parameters().get(index));
    }

    Expression function(Token name, Expression.Arguments arguments) throws TemplateException {
        Expression call = apply(Builtin.Kind.FUNCTION, name, arguments);
        return name.is("now") || name.is("utcnow") ? new Expression.Now(name.is("utcnow"), ChronoUnit.SECONDS) : call;
    }

    Expression attribute(Expression of, Token token) throws TemplateException {
        String name = token.text();
        Set<String> known = of instanceof Expression.Apply call ? names.attributes(call.builtin()) : Set.of();
        if (of instanceof Expression.Apply call && !known.isEmpty() && !known.contains(name)) {
            throw token.error(Advice.forAttribute(call.builtin().signature(), name, known));
        }
        if (of instanceof Expression.Now && !TimeMethods.ATTRIBUTES.contains(name)) {
            throw token.error(
                    Builtins.find(Builtin.Kind.TIME_METHOD, name) != null
                            ? name + " is a method; call it, as in now()." + name + "()"
                            : Advice.forAttribute("now()", name, TimeMethods.ATTRIBUTES));
        }
        return new Expression.Item(COARSE.contains(name) ? byMinute(of) : of, new Expression.Literal(name));
    }

    static Expression method(Token name, Expression.Arguments arguments) throws TemplateException {
        List<Expression> positional = new ArrayList<>(arguments.positional());
        if (name.is("format") && positional.getFirst() instanceof Expression.Literal(String format)) {
            refuseIfFails(name, () -> BraceFormat.check(format));
        }
        String problem = null;
        for (Builtin.Kind kind : Builtin.Kind.METHODS) {
            Builtin method = Builtins.find(kind, name.text());
            if (method == null) {
                continue;
            }
            String mismatch =
                    method.mismatch(positional.size(), arguments.keywords().keySet());
            if (mismatch == null) {
                if (COARSE.contains(name.text()) || (name.is("strftime") && isCoarseFormat(positional.getLast()))) {
                    positional.set(0, byMinute(positional.getFirst()));
                }
                return new Expression.Method(name.text(), new Expression.Arguments(positional, arguments.keywords()));
            }
            problem = problem == null ? mismatch : problem;
        }
        throw name.error(problem == null ? Advice.forMethod(name.text()) : problem);
    }

    private static boolean isCoarseFormat(Expression format) {
        return format instanceof Expression.Literal(String text) && !Strftime.showsSeconds(text);
    }

    private static Expression byMinute(Expression time) {
        return time instanceof Expression.Now now ? new Expression.Now(now.utc(), ChronoUnit.MINUTES) : time;
    }

    private static Builtin find(Builtin.Kind kind, Token place, String name) throws TemplateException {
        Builtin builtin = Builtins.find(kind, name);
        if (builtin == null) {
            throw place.error(Advice.forBuiltin(kind, name));
        }
        return builtin;
    }

    private static Builtin check(Builtin builtin, Token place, Expression.Arguments arguments)
            throws TemplateException {
        List<Expression> positional = arguments.positional();
        String mismatch =
                builtin.mismatch(positional.size(), arguments.keywords().keySet());
        if (mismatch != null) {
            throw place.error(mismatch);
        }
        if (builtin.family() == Builtin.Family.REGEX) {
            String pattern = quoted(place, argument(builtin, arguments, 1), "its pattern");
            refuseIfFails(place, () -> Regexes.compile(pattern, false));
        } else if (builtin.family() == Builtin.Family.EACH) {
            checkEach(place, builtin.name(), arguments);
        } else if (place.is("format")) {
            checkFormat(place, positional.getFirst());
        }
        return builtin;
    }

    private static void refuseIfFails(Token place, Runnable trial) throws TemplateException {
        try {
            trial.run();
        } catch (Failure failure) {
            throw place.error(String.valueOf(failure.getMessage()));
        }
    }

    /** Checks the format before {@code %} or {@code | format}, if that format is written in quotes. */
    static void checkFormat(Token place, Expression format) throws TemplateException {
        String mistake = format instanceof Expression.Literal(String text) ? PercentFormat.mistake(text) : null;
        if (mistake != null) {
            throw place.error(mistake);
        }
    }

    /** Checks the filter or test that map, select and their kin call for each item. */
    private static void checkEach(Token place, String name, Expression.Arguments arguments) throws TemplateException {
        List<Expression> positional = arguments.positional();
        boolean map = name.equals("map");
        int at = name.endsWith("attr") ? 2 : 1;
        if (positional.size() > at) {
            String inner = quoted(place, positional.get(at), map ? "the filter's name" : "the test's name");
            // The name of the filter or test takes the place of the item, so that the number of arguments can be
            // checked.
            Expression.Arguments passed =
                    new Expression.Arguments(positional.subList(at, positional.size()), arguments.keywords());
            check(find(map ? Builtin.Kind.FILTER : Builtin.Kind.TEST, place, inner), place, passed);
        } else if (map && !arguments.keywords().containsKey("attribute")) {
            throw place.error("map needs a filter or an attribute, as in map('int') or map(attribute='name')");
        }
    }

    /** Requires an argument in quotes. An argument that chooses which code runs must never come from a payload. */
    private static String quoted(Token place, @Nullable Expression argument, String what) throws TemplateException {
        if (argument instanceof Expression.Literal(String text)) {
            return text;
        }
        throw place.error(place.text() + " needs " + what + " written out in quotes");
    }
}
