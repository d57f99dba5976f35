package lcdagent.template.running;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Loop;
import lcdagent.template.data.Missing;
import lcdagent.template.data.Namespace;
import lcdagent.template.data.Printer;
import lcdagent.template.data.Run;
import lcdagent.template.data.Scope;
import lcdagent.template.data.Spelled;
import lcdagent.template.running.Output.Origin;
import lcdagent.template.running.Output.Piece;
import lcdagent.template.syntax.Expression;
import lcdagent.template.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** Runs a template's statements once. A tag that fails counts as missing, and the rest go on while the budget lasts. */
public final class Renderer {
    private final Run run;
    private final Evaluator evaluator;
    private Output out = new Output();

    /** Holds the first failure of the run, unless an absent key came before that failure and may be its cause. */
    private @Nullable String error;

    public Renderer(Scope scope) {
        run = new Run(scope);
        evaluator = new Evaluator(run);
    }

    public Outcome outcome(List<Statement> body, Function<Output, Object> form) {
        Object value;
        try {
            execute(body);
            value = form.apply(out);
        } catch (Failure limit) {
            return new Outcome.Failed(Data.MISSING, String.valueOf(limit.getMessage()));
        } catch (RuntimeException | StackOverflowError fault) {
            return new Outcome.Failed(Data.MISSING, "lcd-agent has a fault, so please report this template: " + fault);
        }
        if (error != null) {
            return new Outcome.Failed(value, error);
        }
        return run.isLacking()
                ? new Outcome.Lacking(value, run.absentKey())
                : new Outcome.Complete(value, out.printed().isEmpty());
    }

    /** Returns the break or continue that ended the body early, if any did. */
    private Statement.@Nullable Jump execute(List<Statement> body) {
        for (Statement statement : body) {
            run.budget.steps(1);
            Statement.Jump jump = null;
            switch (statement) {
                case Statement.Text(String text) -> out.add(new Piece(Origin.TEXT, text, text), run.budget);
                case Statement.Print print -> print(print.value());
                case Statement.If choice -> jump = choose(choice);
                case Statement.For loop -> jump = loop(loop);
                case Statement.Assign set ->
                    assign(set.targets(), set.targets().size() == 1 ? spelled(set.value()) : value(set.value()));
                case Statement.AssignAttribute set -> assignAttribute(set);
                case Statement.Capture capture -> capture(capture);
                case Statement.Jump now -> jump = now;
            }
            if (jump != null) {
                return jump;
            }
        }
        return null;
    }

    private void print(Expression expression) {
        Object value = value(expression);
        try {
            String text = Printer.text(value, run.budget);
            if (expression instanceof Expression.Placeholder(String name)) {
                out.add(new Piece(Origin.PLACEHOLDER, Spelled.valueOf(run.scope.value(name)), text), run.budget);
            } else {
                out.add(
                        new Piece(isLiteralText(expression) ? Origin.LITERAL : Origin.COMPUTED, value, text),
                        run.budget);
            }
        } catch (Failure failure) {
            note(failure);
            if (!failure.isError()) {
                run.requires(failure.missingOrThrow());
            }
            String dashes = value instanceof Missing missing && !failure.isError() ? missing.text() : Data.DASHES;
            out.add(new Piece(Origin.COMPUTED, Data.MISSING, dashes), run.budget);
        }
    }

    private static boolean isLiteralText(Expression expression) {
        return expression instanceof Expression.Conditional choice
                ? isLiteralText(choice.then()) && isLiteralText(choice.otherwise())
                : expression instanceof Expression.Literal literal && literal.value() instanceof String;
    }

    private Statement.@Nullable Jump choose(Statement.If choice) {
        for (Statement.Branch branch : choice.branches()) {
            if (run.decidesBy(value(branch.condition()))) {
                return execute(branch.body());
            }
        }
        return null;
    }

    private Statement.@Nullable Jump loop(Statement.For loop) {
        Object source = value(loop.items());
        run.decidesBy(source);
        List<?> items = Data.isMissing(source) ? List.of() : items(source);
        // A loop's filter sees what earlier passes did to a namespace, unless the body needs to know what is to come.
        List<?> candidates = loop.looksAhead() ? passing(loop, items) : items;
        List<Object> visited = new ArrayList<>();
        Statement.Jump jump = null;
        for (int i = 0; i < candidates.size() && jump != Statement.Jump.BREAK; i++) {
            evaluator.enterBlock();
            assign(loop.targets(), candidates.get(i));
            if (loop.looksAhead() || passes(loop)) {
                visited.add(candidates.get(i));
                evaluator.set("loop", new Loop(loop.looksAhead() ? candidates : visited, visited.size() - 1));
                jump = execute(loop.body());
            }
            evaluator.leaveBlock();
        }
        evaluator.enterBlock();
        jump = visited.isEmpty() ? execute(loop.otherwise()) : null;
        evaluator.leaveBlock();
        return jump;
    }

    private List<?> passing(Statement.For loop, List<?> items) {
        List<Object> passing = new ArrayList<>();
        evaluator.enterBlock();
        for (Object item : items) {
            assign(loop.targets(), item);
            if (passes(loop)) {
                passing.add(item);
            }
        }
        evaluator.leaveBlock();
        return passing;
    }

    private boolean passes(Statement.For loop) {
        Expression filter = loop.filter();
        return filter == null || run.decidesBy(value(filter));
    }

    private void assign(List<String> targets, Object value) {
        run.budget.steps(targets.size());
        List<?> parts = targets.size() == 1 ? List.of(value) : items(value);
        boolean fits = parts.size() == targets.size();
        if (!fits && !Data.isMissing(value)) {
            note(Failure.expected("a list of " + targets.size(), value));
        }
        for (int i = 0; i < targets.size(); i++) {
            evaluator.set(targets.get(i), fits ? parts.get(i) : Data.MISSING);
        }
    }

    private void assignAttribute(Statement.AssignAttribute set) {
        Object target = value(set.namespace());
        if (target instanceof Namespace namespace) {
            namespace.set(set.attribute(), value(set.value()));
        } else {
            note(Failure.expected("a namespace()", target));
        }
    }

    private void capture(Statement.Capture capture) {
        Output outside = out;
        out = new Output();
        evaluator.enterBlock();
        execute(capture.body());
        evaluator.leaveBlock();
        evaluator.set(capture.target(), out.text());
        out = outside;
    }

    private List<?> items(Object value) {
        try {
            return Containers.items(value, run.budget);
        } catch (Failure failure) {
            note(failure);
            return List.of();
        }
    }

    private Object value(Expression expression) {
        return Spelled.valueOf(spelled(expression));
    }

    private Object spelled(Expression expression) {
        try {
            return evaluator.spelled(expression);
        } catch (Failure failure) {
            note(failure);
            return Data.MISSING;
        }
    }

    private void note(Failure failure) {
        if (run.budget.isSpent()) {
            throw failure;
        } else if (!failure.isError()) {
            run.computesWith(failure.missingOrThrow());
        } else if (error == null && run.absentKey() == null) {
            error = failure.getMessage();
        }
    }
}
