package lcdagent.template.builtins;

import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Numbers;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Run;
import lcdagent.template.data.Texts;
import lcdagent.template.data.Times;

/** Holds the arguments of one call of a built-in, and looks them up by the names in the built-in's signature. */
record Call(Builtin builtin, List<?> positional, Map<String, Object> named, Run run) {
    String name() {
        return builtin.name();
    }

    Budget budget() {
        return run.budget;
    }

    /** Returns the first argument, which is the value that is filtered or tested, or whose method is called. */
    Object value() {
        return get(builtin.parameters().getFirst());
    }

    /** Returns the argument, or None if it was not given. */
    Object get(String parameter) {
        return get(parameter, Data.NONE);
    }

    Object get(String parameter, Object absent) {
        int index = builtin.parameters().indexOf(parameter);
        return index >= 0 && index < positional.size() ? positional.get(index) : named.getOrDefault(parameter, absent);
    }

    /** Returns whether the argument was given, even as None. */
    boolean has(String parameter) {
        int index = builtin.parameters().indexOf(parameter);
        return (index >= 0 && index < positional.size()) || named.containsKey(parameter);
    }

    boolean isNone(String parameter) {
        return Data.isNone(get(parameter));
    }

    boolean flag(String parameter) {
        return run.decidesBy(get(parameter));
    }

    long integer(String parameter, long absent) {
        return Numbers.integer(get(parameter, absent));
    }

    /** Returns an argument that must be text. */
    String string(String parameter) {
        return Texts.string(get(parameter));
    }

    /** Returns an argument of any type as it prints. */
    String printed(String parameter, String absent) {
        return Printer.text(get(parameter, absent), budget());
    }

    List<?> items() {
        return Containers.items(value(), budget());
    }

    /** Returns the arguments beyond the named parameters. */
    List<?> rest() {
        return positional.subList(Math.min(builtin.parameters().size(), positional.size()), positional.size());
    }

    /**
     * Handles input that cannot be used, as Home Assistant does. It returns the call's default, or fails if there is
     * none.
     */
    Object orDefault(String expected) {
        if (has("default")) {
            return get("default");
        }
        throw Failure.expected(expected + "; " + fix(), value());
    }

    /** Returns advice for unusable input. It names the commonest causes, which a default would only hide. */
    private String fix() {
        if (value() instanceof String text && text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")) {
            return "it is in JSON's quotes, so use value_json in place of value";
        } else if (builtin.family() == Builtin.Family.TIME
                && Data.number(value()).isPresent()) {
            if (Times.ofTimestamp(value(), ZoneOffset.UTC) == null) {
                return "if it counts milliseconds, divide it by 1000, as in (x | float / 1000)";
            } else if (name().equals("as_timestamp")) {
                return "it is a timestamp already, so use | float";
            }
        } else if (name().startsWith("timestamp_") && (value() instanceof Temporal || value() instanceof String)) {
            return "use | as_timestamp first";
        }
        return "give " + name() + " a default, as in " + name() + "(default=0)";
    }

    IllegalStateException unknown() {
        return new IllegalStateException(name() + " is in the table but not in " + builtin.family());
    }
}
