package lcdagent.template.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement is the syntax tree of a template's text or of a tag. */
public sealed interface Statement {
    record Text(String text) implements Statement {}

    record Print(Expression value) implements Statement {}

    /** The first branch whose condition holds is run. An {@code else} is a branch whose condition is always true. */
    record If(List<Branch> branches) implements Statement {}

    record Branch(Expression condition, List<Statement> body) {}

    /** A loop looks ahead if its body reads something like {@code loop.last}. */
    record For(
            List<String> targets,
            Expression items,
            @Nullable Expression filter,
            boolean looksAhead,
            List<Statement> body,
            List<Statement> otherwise)
            implements Statement {}

    record Assign(List<String> targets, Expression value) implements Statement {}

    record AssignAttribute(Expression namespace, String attribute, Expression value) implements Statement {}

    /** A capture is a {@code set} with a body. It puts what the body prints into a variable. */
    record Capture(String target, List<Statement> body) implements Statement {}

    enum Jump implements Statement {
        BREAK,
        CONTINUE
    }
}
