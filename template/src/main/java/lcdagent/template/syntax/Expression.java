package lcdagent.template.syntax;

import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import lcdagent.template.builtins.Builtin;

/** The syntax tree of what stands inside a tag. */
public sealed interface Expression {
    record Literal(Object value) implements Expression {}

    /** What the template has set, or else what the scope has, if it is one of the caller's names. */
    record Variable(String name, boolean fromScope) implements Expression {}

    /** A <code>{name}</code> between tags. */
    record Placeholder(String name) implements Expression {}

    record Sequence(List<Expression> items, boolean tuple) implements Expression {}

    record Dict(List<Expression> keys, List<Expression> values) implements Expression {}

    /** Both {@code a.b} and {@code a['b']}. */
    record Item(Expression of, Expression key) implements Expression {}

    record Slice(Expression of, Expression start, Expression stop, Expression step) implements Expression {}

    record Not(Expression operand) implements Expression {}

    record Sign(boolean negative, Expression operand) implements Expression {}

    record Binary(String operator, Expression left, Expression right) implements Expression {}

    record Logical(boolean and, Expression left, Expression right) implements Expression {}

    /** A chain such as {@code 7 <= hour < 23}, with one more operand than operators. */
    record Compare(List<String> operators, List<Expression> operands) implements Expression {}

    record Conditional(Expression condition, Expression then, Expression otherwise) implements Expression {}

    /** A filter, test or function. What is filtered or tested is the first argument. */
    record Apply(Builtin builtin, Arguments arguments) implements Expression {}

    /** The receiver is the first argument; its type chooses among the methods of this name. */
    record Method(String name, Arguments arguments) implements Expression {}

    /** {@code now()} or {@code utcnow()}, and how finely the template reads it. */
    record Now(boolean utc, ChronoUnit step) implements Expression {}

    record Arguments(List<Expression> positional, Map<String, Expression> keywords) {}
}
