package lcdagent.template;

import lcdagent.template.data.Scope;
import lcdagent.template.running.Outcome;
import lcdagent.template.running.Output;
import lcdagent.template.running.Renderer;
import lcdagent.template.syntax.Outline;
import lcdagent.template.syntax.StatementParser;
import lcdagent.template.syntax.TemplateException;
import lcdagent.template.syntax.Vocabulary;
import org.jspecify.annotations.Nullable;

/** A template is parsed once and is immutable. Running it never throws, and a tag that fails prints {@code --}. */
public final class Template {
    private static final int MAX_SOURCE = 16_384;

    private final String source;
    private final StatementParser.Tree tree;

    private Template(String source, StatementParser.Tree tree) {
        this.source = source;
        this.tree = tree;
    }

    /** Returns whether the text has any of Jinja's tags. */
    public static boolean isTemplate(String text) {
        return text.contains("{{") || text.contains("{%") || text.contains("{#");
    }

    public static Template parse(String source, Vocabulary vocabulary) throws TemplateException {
        if (source.length() > MAX_SOURCE) {
            throw new TemplateException(1, "a template may have " + MAX_SOURCE + " characters; split this one up");
        }
        return new Template(source, new StatementParser(source, vocabulary).template());
    }

    /** Parses a text in which only <code>{name}</code> is filled in, and nothing counts as a tag. */
    public static Template plain(String source) {
        return new Template(source, StatementParser.plain(source));
    }

    public Outline outline() {
        return tree.outline();
    }

    /** Runs the template for its text, which is not trimmed. */
    public Outcome render(Scope scope) {
        return new Renderer(scope).outcome(tree.body(), Output::text);
    }

    /**
     * Runs the template for its value. One {@code {{ }}} amid white space keeps its type, and anything else is trimmed
     * text.
     */
    public Outcome evaluate(Scope scope) {
        return new Renderer(scope).outcome(tree.body(), Output::value);
    }

    /**
     * Runs the template for a payload. If the template is written as JSON, each tag stays within its string or gives
     * one value.
     */
    public Outcome payload(Scope scope) {
        return new Renderer(scope).outcome(tree.body(), output -> output.payload(isTemplate(source)));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Template that && source.equals(that.source);
    }

    @Override
    public int hashCode() {
        return source.hashCode();
    }

    @Override
    public String toString() {
        return source;
    }
}
