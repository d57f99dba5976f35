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

/** A parsed template. It is immutable, and running it never throws: what fails prints {@code --}. */
public final class Template {
    private static final int MAX_SOURCE = 16_384;

    private final String source;
    private final StatementParser.Tree tree;

    private Template(String source, StatementParser.Tree tree) {
        this.source = source;
        this.tree = tree;
    }

    /** Whether the text has any of Jinja's tags. */
    public static boolean isTemplate(String text) {
        return text.contains("{{") || text.contains("{%") || text.contains("{#");
    }

    public static Template parse(String source, Vocabulary vocabulary) throws TemplateException {
        if (source.length() > MAX_SOURCE) {
            throw new TemplateException(1, "a template may have " + MAX_SOURCE + " characters; split this one up");
        }
        return new Template(source, new StatementParser(source, vocabulary).template());
    }

    /** A text in which only <code>{name}</code> counts, and nothing is a tag. */
    public static Template plain(String source) {
        return new Template(source, StatementParser.plain(source));
    }

    public Outline outline() {
        return tree.outline();
    }

    /** The text, not trimmed. */
    public Outcome render(Scope scope) {
        return new Renderer(scope).outcome(tree.body(), Output::text);
    }

    /** The value itself if all that was printed is one {@code {{ }}} and white space; else the trimmed text. */
    public Outcome evaluate(Scope scope) {
        return new Renderer(scope).outcome(tree.body(), Output::value);
    }

    /** Text for a device. Where it is typed as JSON, each tag stays within its string or gives one value. */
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
