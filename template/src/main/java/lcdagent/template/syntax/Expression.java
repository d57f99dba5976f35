package lcdagent.template.syntax;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import lcdagent.template.builtins.Builtin;

/** An expression is the syntax tree of what stands inside a tag. */
public sealed interface Expression {
    record Literal(Object value) implements Expression {}

    /**
     * A variable gives what the template has set. If nothing is set and {@code fromScope} is true, the scope supplies
     * it.
     */
    record Variable(String name, boolean fromScope) implements Expression {}

    /** A placeholder is a <code>{name}</code> between tags. */
    record Placeholder(String name) implements Expression {}

    record Sequence(List<Expression> items, boolean tuple) implements Expression {}

    record Dict(List<Expression> keys, List<Expression> values) implements Expression {}

    /** An item is written as {@code a.b} or as {@code a['b']}. */
    record Item(Expression of, Expression key) implements Expression {}

    record Slice(Expression of, Expression start, Expression stop, Expression step) implements Expression {}

    record Not(Expression operand) implements Expression {}

    record Sign(boolean negative, Expression operand) implements Expression {}

    record Binary(String operator, Expression left, Expression right) implements Expression {}

    record Logical(boolean and, Expression left, Expression right) implements Expression {}

    /** A comparison may be a chain, such as {@code 7 <= hour < 23}. It has one more operand than operators. */
    record Compare(List<String> operators, List<Expression> operands) implements Expression {}

    record Conditional(Expression condition, Expression then, Expression otherwise) implements Expression {}

    /** Applies a filter, a test or a function. The value that is filtered or tested is the first argument. */
    record Apply(Builtin builtin, Arguments arguments) implements Expression {}

    /** Calls a method. The receiver is the first argument, and its type chooses among the methods of this name. */
    record Method(String name, Arguments arguments) implements Expression {}

    /** Stands for {@code now()} or {@code utcnow()}. The step tells how finely the template reads the time. */
    record Now(boolean utc, ChronoUnit step) implements Expression {}

    record Arguments(List<Expression> positional, Map<String, Expression> keywords) {}
}
