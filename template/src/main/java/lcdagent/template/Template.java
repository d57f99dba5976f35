package lcdagent.template;

import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.template.data.Scope;
import lcdagent.template.running.Outcome;
import lcdagent.template.running.Renderer;
import lcdagent.template.syntax.Lexer;
import lcdagent.template.syntax.Names;
import lcdagent.template.syntax.Statement;
import lcdagent.template.syntax.StatementParser;
import lcdagent.template.syntax.TemplateException;
import lcdagent.template.syntax.Tokens;
import org.jspecify.annotations.Nullable;

/** A parsed template. It is immutable, and running it never throws: what fails prints {@code --}. */
public final class Template {
    private static final int MAX_SOURCE = 16_384;

    private final String source;
    private final List<Statement> body;

    private Template(String source, List<Statement> body) {
        this.source = source;
        this.body = body;
    }

    /** Whether the text has any of Jinja's tags. */
    public static boolean isTemplate(String text) {
        return text.contains("{{") || text.contains("{%") || text.contains("{#");
    }

    /** Parses a template that may use these names, which {@link Scope#value} must know. */
    public static Template parse(String source, Set<String> names) throws TemplateException {
        return parse(source, names, Map.of());
    }

    /** As above, with further names and all the attributes of each. One that is also in {@code names} yields. */
    public static Template parse(String source, Set<String> names, Map<String, Set<String>> objects)
            throws TemplateException {
        if (source.length() > MAX_SOURCE) {
            throw new TemplateException(1, "a template may have " + MAX_SOURCE + " characters; split this one up");
        }
        Names known = new Names(names, objects);
        List<Statement> body = new StatementParser(new Tokens(Lexer.split(source)), known).template();
        return new Template(source, body);
    }

    /** The text, not trimmed. */
    public Outcome render(Scope scope) {
        return new Renderer(scope).outcome(body, false);
    }

    /** The value itself if all that was printed is one {@code {{ }}} and white space; else the trimmed text. */
    public Outcome evaluate(Scope scope) {
        return new Renderer(scope).outcome(body, true);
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
