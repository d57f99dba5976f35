package lcdagent.template.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * What the parser met in a template, in order, for callers that check it or fetch what it needs.
 *
 * @param texts the stretches between tags and placeholders, apart from raw blocks
 * @param printed the values that are printed as they are, by <code>{name}</code> or a bare <code>{{ name }}</code>
 * @param operands the values that the template works on in any other way, such as with a filter or a comparison
 */
public record Outline(
        List<String> texts,
        List<String> placeholders,
        List<String> printed,
        List<String> operands,
        List<Equality> equalities,
        List<Lookup> lookups) {

    /** One of the vocabulary's values, then == or !=, then a literal. */
    public record Equality(String name, Object literal) {}

    /** A call of one of the vocabulary's functions, with its first argument and its line within the template. */
    public record Lookup(String function, String subject, int line) {}

    Outline() {
        this(
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>());
    }
}
