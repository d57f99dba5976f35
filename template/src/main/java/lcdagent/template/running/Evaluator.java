package lcdagent.template.running;

import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.data.Budget;
import lcdagent.template.data.Comparisons;
import lcdagent.template.data.Containers;
import lcdagent.template.data.Data;
import lcdagent.template.data.Failure;
import lcdagent.template.data.Missing;
import lcdagent.template.data.Operators;
import lcdagent.template.data.Run;
import lcdagent.template.data.Spelled;
import lcdagent.template.data.Tuple;
import lcdagent.template.syntax.Advice;
import lcdagent.template.syntax.Expression;

/** Works out expressions, and holds the variables that the template sets. */
final class Evaluator {
    private final Run run;
    private final Budget budget;

    /**
     * Holds the variables of each open block, innermost first. As in Jinja, what a loop's pass sets ends with that
     * pass.
     */
    private final Deque<Map<String, Object>> blocks = new ArrayDeque<>(4);

    Evaluator(Run run) {
        this.run = run;
        budget = run.budget;
        enterBlock();
    }

    void enterBlock() {
        blocks.push(new HashMap<>());
    }

    void leaveBlock() {
        blocks.pop();
    }

    void set(String name, Object value) {
        blocks.getFirst().put(name, value);
    }

    /**
     * Works out an operand. A formatted text with dashes in it cannot be worked on, so it becomes a plain missing
     * value.
     */
    private Object evaluate(Expression expression) {
        return operand(Spelled.valueOf(spelled(expression)));
    }

    /** Works out an operand that is used as text. A reading gives the text that it came as. */
    private Object evaluateAsText(Expression expression) {
        return operand(Spelled.textOf(spelled(expression)));
    }

    private static Object operand(Object value) {
        return value instanceof Missing missing ? new Missing(missing.key()) : value;
    }

    /** Returns the expression's value. A reading that is only passed on stays a {@link Spelled}. */
    Object spelled(Expression expression) {
        budget.steps(1);
        try {
            return switch (expression) {
                case Expression.Literal e -> e.value();
                case Expression.Variable e -> variable(e);
                case Expression.Placeholder e -> run.scope.placeholder(e.name());
                case Expression.Item e -> item(evaluate(e.of()), evaluate(e.key()));
                case Expression.Apply e -> apply(e.builtin(), e.arguments());
                case Expression.Method e -> method(e);
                case Expression.Binary e -> binary(e.operator(), evaluate(e.left()), evaluate(e.right()));
                case Expression.Compare e -> compare(e);
                case Expression.Conditional e ->
                    spelled(run.decidesBy(evaluate(e.condition())) ? e.then() : e.otherwise());
                case Expression.Logical e -> {
                    Object first = operand(spelled(e.left()));
                    Object left = Spelled.valueOf(first);
                    // In "x or 0", the literal is a default, so a missing x does not leave the run lacking.
                    boolean provided = !e.and() && e.right() instanceof Expression.Literal;
                    yield (provided ? Data.truthy(left) : run.decidesBy(left)) == e.and() ? spelled(e.right()) : first;
                }
                case Expression.Not e -> !run.decidesBy(evaluate(e.operand()));
                case Expression.Sign e -> Operators.sign(e.negative(), evaluate(e.operand()));
                case Expression.Sequence e -> e.tuple() ? new Tuple(all(e.items())) : all(e.items());
                case Expression.Dict e -> dict(e);
                case Expression.Slice e ->
                    Containers.slice(
                            evaluateAsText(e.of()),
                            evaluate(e.start()),
                            evaluate(e.stop()),
                            evaluate(e.step()),
                            budget);
                case Expression.Now e ->
                    e.utc() ? run.now(e.step()).withZoneSameInstant(ZoneOffset.UTC) : run.now(e.step());
            };
        } catch (Failure failure) {
            return failure.missingOrThrow();
        } catch (ArithmeticException overflow) {
            throw Failure.tooLarge();
        } catch (DateTimeException outOfRange) {
            throw new Failure("there is no such date or time");
        }
    }

    private Object variable(Expression.Variable variable) {
        for (Map<String, Object> block : blocks) {
            Object value = block.get(variable.name());
            if (value != null) {
                return value;
            }
        }
        return variable.fromScope() ? run.scope.value(variable.name()) : new Missing(variable.name());
    }

    private Object apply(Builtin builtin, Expression.Arguments arguments) {
        List<Expression> positional = arguments.positional();
        if (positional.isEmpty()) {
            return builtin.call(List.of(), keywords(arguments), run);
        }
        Object first = operand(spelled(positional.getFirst()));
        Object subject = builtin.worksOnText() ? Spelled.textOf(first) : Spelled.valueOf(first);
        Object result = builtin.call(following(subject, positional), keywords(arguments), run);
        boolean passedOn = first instanceof Spelled && builtin.family() == Builtin.Family.FALLBACK;
        return passedOn && !builtin.name().equals("iif") && result.equals(subject) ? first : result;
    }

    /** Returns the values of a call's arguments. The caller has already worked out the first argument. */
    private List<Object> following(Object first, List<Expression> arguments) {
        List<Object> values = new ArrayList<>(arguments.size());
        values.add(first);
        for (int i = 1; i < arguments.size(); i++) {
            values.add(evaluate(arguments.get(i)));
        }
        return values;
    }

    private Object item(Object of, Object key) {
        return of instanceof Missing missing ? run.computesWith(missing) : Containers.item(of, key, budget);
    }

    private Object binary(String operator, Object left, Object right) {
        // Jinja can join and format an undefined value, so only arithmetic computes with it.
        boolean formats = operator.equals("%") && left instanceof String;
        if (!formats && (left instanceof Missing ? left : right) instanceof Missing missing) {
            return operator.equals("~") ? missing : run.computesWith(missing);
        }
        return Operators.apply(operator, left, right, run);
    }

    private boolean compare(Expression.Compare chain) {
        Object left = evaluate(chain.operands().getFirst());
        for (int i = 0; i < chain.operators().size(); i++) {
            Object right = evaluate(chain.operands().get(i + 1));
            if (!Comparisons.holds(chain.operators().get(i), left, right, run)) {
                return false;
            }
            left = right;
        }
        return true;
    }

    private Object method(Expression.Method call) {
        List<Expression> positional = call.arguments().positional();
        Object first = operand(spelled(positional.getFirst()));
        boolean ofText = first instanceof Spelled && Builtins.find(Builtin.Kind.TEXT_METHOD, call.name()) != null;
        Object receiver = ofText ? Spelled.textOf(first) : Spelled.valueOf(first);
        List<Object> arguments = following(receiver, positional);
        if (receiver instanceof Missing missing) {
            // Like default(), x.get(key, default) gives its default for a missing x.
            run.computesWith(missing);
            return call.name().equals("get") && arguments.size() == 3 ? arguments.getLast() : missing;
        }
        Builtin.Kind kind = Builtin.Kind.ofReceiver(receiver);
        Builtin method = kind == null ? null : Builtins.find(kind, call.name());
        if (method == null) {
            throw new Failure(Advice.forReceiver(receiver, call.name()));
        }
        return method.call(arguments, keywords(call.arguments()), run);
    }

    private Map<Object, Object> dict(Expression.Dict dict) {
        Map<Object, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < dict.keys().size(); i++) {
            map.put(
                    Containers.key(map, evaluate(dict.keys().get(i)), budget),
                    evaluate(dict.values().get(i)));
        }
        return map;
    }

    private List<Object> all(List<Expression> expressions) {
        List<Object> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            values.add(evaluate(expression));
        }
        return values;
    }

    private Map<String, Object> keywords(Expression.Arguments arguments) {
        if (arguments.keywords().isEmpty()) {
            return Map.of();
        }
        Map<String, Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, Expression> keyword : arguments.keywords().entrySet()) {
            values.put(keyword.getKey(), evaluate(keyword.getValue()));
        }
        return values;
    }
}
