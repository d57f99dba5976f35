package lcdagent.template.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * Lists what the parser met in a template, in order, for callers that check it or fetch what it needs.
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

    /** The template compares one of the vocabulary's values to a literal, with == or !=. */
    public record Equality(String name, Object literal) {}

    /** The template calls one of the vocabulary's functions on this line. The subject is the call's first argument. */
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
