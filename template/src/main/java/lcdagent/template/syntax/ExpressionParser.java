package lcdagent.template.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.data.Data;
import lcdagent.template.data.Numbers;
import org.jspecify.annotations.Nullable;

/** Parses an expression by recursive descent, with Jinja's precedence: the methods go from loosest to tightest. */
final class ExpressionParser {
    private static final Expression NONE = new Expression.Literal(Data.NONE);
    private static final List<String> COMPARISONS = List.of("==", "!=", "<", "<=", ">", ">=", "in");
    private static final List<List<String>> ARITHMETIC =
            List.of(List.of("+", "-"), List.of("~"), List.of("*", "/", "//", "%"), List.of("**"));
    private static final Set<String> AFTER_A_TEST = Set.of("else", "or", "and", "if", "is");

    private final Tokens tokens;
    private final Names names;
    private final Calls calls;

    ExpressionParser(Tokens tokens, Names names) {
        this.tokens = tokens;
        this.names = names;
        calls = new Calls(names);
    }

    /** Parses one expression, or several with commas. In the head of a for, {@code if} starts no conditional. */
    Expression tuple(boolean conditionals) throws TemplateException {
        List<Expression> items = new ArrayList<>();
        do {
            items.add(conditionals ? expression() : logical(false));
            if (items.size() == 1 && !tokens.at(",")) {
                return items.getFirst();
            }
        } while (tokens.skip(",") && !tokens.at(")") && !tokens.at("}}") && !tokens.at("%}"));
        return new Expression.Sequence(List.copyOf(items), true);
    }

    Expression expression() throws TemplateException {
        Expression result = logical(false);
        while (tokens.operator("if")) {
            Expression condition = logical(false);
            Expression otherwise = tokens.skip("else") ? expression() : new Expression.Literal("");
            result = new Expression.Conditional(condition, result, otherwise);
        }
        return result;
    }

    private Expression logical(boolean and) throws TemplateException {
        Expression result = and ? not() : logical(true);
        while (tokens.operator(and ? "and" : "or")) {
            result = new Expression.Logical(and, result, and ? not() : logical(true));
        }
        return result;
    }

    private Expression not() throws TemplateException {
        return tokens.operator("not") ? new Expression.Not(not()) : comparison();
    }

    private Expression comparison() throws TemplateException {
        List<String> operators = new ArrayList<>();
        List<Expression> operands = new ArrayList<>(List.of(arithmetic(0)));
        while (atAny(COMPARISONS) || (tokens.at("not") && tokens.peek(1).is("in"))) {
            operators.add((tokens.skip("not") ? "not " : "") + tokens.next().text());
            operands.add(arithmetic(0));
            if (operators.getLast().matches("[=!]=")) {
                names.compared(operands.get(operands.size() - 2), operands.getLast());
            }
        }
        return operators.isEmpty() ? operands.getFirst() : new Expression.Compare(operators, operands);
    }

    private Expression arithmetic(int level) throws TemplateException {
        if (level == ARITHMETIC.size()) {
            return filters(signed());
        }
        Expression result = arithmetic(level + 1);
        while (atAny(ARITHMETIC.get(level))) {
            String operator = tokens.peek().text();
            if (operator.equals("%")) {
                Calls.checkFormat(tokens.peek(), result);
            }
            tokens.operator(operator);
            result = new Expression.Binary(operator, result, arithmetic(level + 1));
        }
        return result;
    }

    private Expression filters(Expression operand) throws TemplateException {
        Expression result = operand;
        while (true) {
            if (tokens.operator("|")) {
                Token name = tokens.name("a filter");
                result = calls.apply(Builtin.Kind.FILTER, name, arguments(result));
            } else if (tokens.operator("is")) {
                result = tokens.skip("not") ? new Expression.Not(test(result)) : test(result);
            } else if (tokens.at(".") || tokens.at("[")) {
                throw tokens.peek()
                        .error("a filter's result needs brackets before . or [, as in (value | as_datetime).hour");
            } else {
                return result;
            }
        }
    }

    /** A test may have one argument without brackets, as in {@code is divisibleby 3}. */
    private Expression test(Expression tested) throws TemplateException {
        Token name = tokens.name("a test");
        Token next = tokens.peek();
        boolean bare = switch (next.kind()) {
            case NAME -> !AFTER_A_TEST.contains(next.text());
            case STRING, NUMBER -> true;
            default -> next.is("[") || next.is("{");
        };
        return calls.apply(
                Builtin.Kind.TEST,
                name,
                bare ? new Expression.Arguments(List.of(tested, postfix(primary())), Map.of()) : arguments(tested));
    }

    private Expression signed() throws TemplateException {
        boolean negative = tokens.at("-");
        return tokens.operator("-") || tokens.operator("+")
                ? new Expression.Sign(negative, signed())
                : postfix(primary());
    }

    private Expression postfix(Expression operand) throws TemplateException {
        Expression result = operand;
        while (true) {
            if (tokens.operator("[")) {
                result = subscript(result);
            } else if (!tokens.operator(".")) {
                return result;
            } else if (tokens.peek().kind() == Token.Kind.NUMBER) {
                result = new Expression.Item(result, number(tokens.next()));
            } else {
                Token name = tokens.name("a key");
                result = tokens.at("(") ? Calls.method(name, arguments(result)) : calls.attribute(result, name);
            }
        }
    }

    private Expression subscript(Expression of) throws TemplateException {
        tokens.enter();
        Expression start = tokens.at(":") ? NONE : expression();
        Expression result = new Expression.Item(of, start);
        if (tokens.skip(":")) {
            Expression stop = tokens.at(":") || tokens.at("]") ? NONE : expression();
            Expression step = tokens.skip(":") && !tokens.at("]") ? expression() : NONE;
            result = new Expression.Slice(of, start, stop, step);
        }
        close("]");
        return result;
    }

    private Expression primary() throws TemplateException {
        Token token = tokens.peek();
        if (token.kind() == Token.Kind.NUMBER) {
            return number(tokens.next());
        } else if (token.kind() == Token.Kind.NAME) {
            return named(tokens.next());
        } else if (token.kind() == Token.Kind.STRING) {
            StringBuilder text = new StringBuilder();
            while (tokens.peek().kind() == Token.Kind.STRING) {
                text.append(tokens.next().text());
            }
            return new Expression.Literal(text.toString());
        } else if (tokens.skip("(")) {
            tokens.enter();
            Expression inner = tokens.at(")") ? new Expression.Sequence(List.of(), true) : tuple(true);
            close(")");
            return inner;
        } else if (tokens.skip("[")) {
            return list();
        } else if (tokens.skip("{")) {
            return dict();
        }
        throw tokens.unexpected("a value");
    }

    private Expression named(Token name) throws TemplateException {
        Object constant = constant(name.text());
        if (constant != null) {
            return new Expression.Literal(constant);
        } else if (tokens.at("(")) {
            return calls.function(name, arguments(null));
        }
        String key = nextKey();
        if (key != null && names.function(name.text() + "[]") != null && !names.isVariable(name.text())) {
            String path = skipKey();
            path += path.contains(".") || nextKey() == null ? "" : "." + skipKey();
            return calls.function(
                    new Token(name.kind(), name.text() + "[]", name.line()),
                    new Expression.Arguments(List.of(new Expression.Literal(path)), Map.of()));
        }
        return names.variable(name, key);
    }

    /** Returns the key that is written next, as in {@code .key} or {@code ['key']}, or null if none is. */
    private @Nullable String nextKey() {
        boolean keyed = tokens.at(".") || (tokens.at("[") && tokens.peek(1).kind() == Token.Kind.STRING);
        return keyed ? tokens.peek(1).text() : null;
    }

    private String skipKey() throws TemplateException {
        if (tokens.next().is(".")) {
            return tokens.name("a key").text();
        }
        String key = tokens.next().text();
        tokens.expect("]");
        return key;
    }

    static @Nullable Object constant(String word) {
        return switch (word) {
            case "true", "True" -> true;
            case "false", "False" -> false;
            case "none", "None" -> Data.NONE;
            default -> null;
        };
    }

    private static Expression number(Token token) throws TemplateException {
        Object value = Numbers.parseInteger(token.text(), 0);
        if (value == null && !token.text().matches("[0-9_]+")) {
            value = Numbers.toFloat(token.text());
        }
        if (value == null) {
            throw token.error(token.text() + " is not a number of up to 64 bits without a leading 0; put it in quotes"
                    + " if it is text, and write such a key as ['" + token.text() + "']");
        }
        return new Expression.Literal(value);
    }

    private Expression list() throws TemplateException {
        tokens.enter();
        List<Expression> items = new ArrayList<>();
        for (boolean more = true; more && !tokens.at("]"); more = tokens.skip(",")) {
            items.add(expression());
        }
        close("]");
        return new Expression.Sequence(List.copyOf(items), false);
    }

    private Expression dict() throws TemplateException {
        if (tokens.at("{")) {
            throw tokens.peek().error("{{ }} cannot stand inside a tag; write the name alone, and join text with ~");
        }
        tokens.enter();
        List<Expression> keys = new ArrayList<>();
        List<Expression> values = new ArrayList<>();
        for (boolean more = true; more && !tokens.at("}"); more = tokens.skip(",")) {
            keys.add(expression());
            tokens.expect(":");
            values.add(expression());
        }
        close("}");
        return new Expression.Dict(List.copyOf(keys), List.copyOf(values));
    }

    /** Parses the arguments in brackets, if any follow. They come after {@code first}, which stood before the name. */
    private Expression.Arguments arguments(@Nullable Expression first) throws TemplateException {
        List<Expression> positional = new ArrayList<>(first == null ? List.of() : List.of(first));
        Map<String, Expression> keywords = new LinkedHashMap<>();
        if (tokens.skip("(")) {
            tokens.enter();
            for (boolean more = true; more && !tokens.at(")"); more = tokens.skip(",")) {
                Token token = tokens.peek();
                if (token.kind() == Token.Kind.NAME && tokens.peek(1).is("=")) {
                    tokens.next();
                    tokens.next();
                    if (keywords.put(token.text(), expression()) != null) {
                        throw token.error(token.text() + " is given twice; remove one");
                    }
                } else if (keywords.isEmpty()) {
                    positional.add(expression());
                } else {
                    throw token.error("an argument without a name follows one with a name; put it first");
                }
            }
            close(")");
        }
        return new Expression.Arguments(List.copyOf(positional), keywords.isEmpty() ? Map.of() : keywords);
    }

    private void close(String bracket) throws TemplateException {
        tokens.expect(bracket);
        tokens.leave();
    }

    private boolean atAny(List<String> words) {
        return words.contains(tokens.peek().text()) && tokens.at(tokens.peek().text());
    }
}
