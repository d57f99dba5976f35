package lcdagent.template.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Parses text and tags. */
public final class StatementParser {
    public record Tree(List<Statement> body, Outline outline) {}

    private final Tokens tokens;
    private final Names names;
    private final ExpressionParser expressions;
    private boolean inLoop;

    public StatementParser(String source, Vocabulary vocabulary) throws TemplateException {
        tokens = new Tokens(Lexer.split(source, vocabulary.placeholders()));
        names = new Names(vocabulary);
        expressions = new ExpressionParser(tokens, names);
    }

    /** Parses a text in which only placeholders are filled in. */
    public static Tree plain(String source) {
        Outline outline = new Outline();
        return new Tree(
                Lexer.splitPlain(source).stream()
                        .map(token -> text(token, outline))
                        .toList(),
                outline);
    }

    public Tree template() throws TemplateException {
        List<Statement> body = new ArrayList<>();
        while (tokens.peek().kind() != Token.Kind.END) {
            body.add(statement());
        }
        names.checkLastReadings();
        return new Tree(List.copyOf(body), names.outline);
    }

    private static Statement text(Token token, Outline outline) {
        if (token.kind() == Token.Kind.PLACEHOLDER) {
            outline.placeholders().add(token.text());
            outline.printed().add(token.text());
            return new Statement.Print(new Expression.Placeholder(token.text()));
        } else if (token.kind() == Token.Kind.TEXT) {
            outline.texts().add(token.text());
        }
        return new Statement.Text(token.text());
    }

    /** Parses a block's body, from the end of its opening tag. The caller reads the word that ends the block. */
    private List<Statement> body(Token opener, String... ends) throws TemplateException {
        tokens.skip(":");
        tokens.expect("%}");
        tokens.enter();
        List<Statement> body = new ArrayList<>();
        while (!(tokens.at("{%") && List.of(ends).contains(tokens.peek(1).text()))) {
            if (tokens.peek().kind() == Token.Kind.END) {
                throw opener.error(opener.text() + " is never closed; add {% end" + opener.text() + " %}");
            }
            body.add(statement());
        }
        tokens.next();
        tokens.leave();
        return List.copyOf(body);
    }

    private Statement statement() throws TemplateException {
        Token token = tokens.next();
        if (token.kind() != Token.Kind.SYMBOL) {
            return text(token, names.outline);
        } else if (token.is("{{")) {
            Expression value = expressions.tuple(true);
            names.printed(value);
            tokens.expect("}}");
            return new Statement.Print(value);
        }
        Token tag = tokens.name("if, for or set");
        Statement statement = switch (tag.text()) {
            case "if" -> conditional(tag);
            case "for" -> loop(tag);
            case "set" -> assignment(tag);
            case "break", "continue" -> jump(tag);
            default -> throw tag.error(Advice.forTag(tag.text()));
        };
        tokens.expect("%}");
        return statement;
    }

    private Statement conditional(Token tag) throws TemplateException {
        List<Statement.Branch> branches = new ArrayList<>();
        do {
            branches.add(new Statement.Branch(expressions.tuple(false), body(tag, "elif", "else", "endif")));
        } while (tokens.skip("elif"));
        if (tokens.skip("else")) {
            branches.add(new Statement.Branch(new Expression.Literal(true), body(tag, "endif")));
        }
        tokens.expect("endif");
        return new Statement.If(List.copyOf(branches));
    }

    private Statement loop(Token tag) throws TemplateException {
        List<String> targets = targets();
        tokens.expect("in");
        Expression items = expressions.tuple(false);
        Set<String> outside = names.locals();
        names.declare(targets);
        Expression filter = tokens.skip("if") ? expressions.expression() : null;
        names.declare(List.of("loop"));
        boolean wasInLoop = inLoop;
        inLoop = true;
        boolean outerLooksAhead = names.swapLooksAhead(false);
        List<Statement> body = body(tag, "else", "endfor");
        boolean looksAhead = names.swapLooksAhead(outerLooksAhead);
        inLoop = wasInLoop;
        names.restore(outside);
        List<Statement> otherwise = tokens.skip("else") ? body(tag, "endfor") : List.of();
        names.restore(outside);
        tokens.expect("endfor");
        return new Statement.For(targets, items, filter, looksAhead, body, otherwise);
    }

    private Statement jump(Token tag) throws TemplateException {
        if (!inLoop) {
            throw tag.error(tag.text() + " belongs inside a for");
        }
        return tag.is("break") ? Statement.Jump.BREAK : Statement.Jump.CONTINUE;
    }

    private Statement assignment(Token tag) throws TemplateException {
        if (tokens.peek(1).is(".")) {
            Expression namespace = names.variable(tokens.name("a name"), null);
            tokens.next();
            String attribute = tokens.name("an attribute").text();
            tokens.expect("=");
            return new Statement.AssignAttribute(namespace, attribute, expressions.tuple(true));
        }
        List<String> targets = targets();
        Statement statement;
        if (targets.size() == 1 && tokens.at("%}")) {
            Set<String> outside = names.locals();
            boolean wasInLoop = inLoop;
            inLoop = false;
            List<String> printed = names.outline.printed();
            int before = printed.size();
            statement = new Statement.Capture(targets.getFirst(), body(tag, "endset"));
            // What the body prints goes into a variable, where the template may work on it.
            names.outline.operands().addAll(printed.subList(before, printed.size()));
            inLoop = wasInLoop;
            names.restore(outside);
            tokens.expect("endset");
        } else {
            tokens.expect("=");
            statement = new Statement.Assign(targets, expressions.tuple(true));
        }
        names.declare(targets);
        return statement;
    }

    private List<String> targets() throws TemplateException {
        boolean bracketed = tokens.skip("(");
        List<String> targets = new ArrayList<>();
        do {
            Token name = tokens.name("a name");
            if (ExpressionParser.constant(name.text()) != null) {
                throw name.error(name.text() + " cannot be set; choose another name");
            }
            targets.add(name.text());
        } while (tokens.skip(","));
        if (bracketed) {
            tokens.expect(")");
        }
        return List.copyOf(targets);
    }
}
