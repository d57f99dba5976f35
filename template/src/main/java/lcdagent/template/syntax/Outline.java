package lcdagent.template.syntax;

import java.util.ArrayList;
import java.util.List;

/**
 * What the parser met in a template, in order, for callers that check it or fetch what it needs.
 *
 * @param texts the stretches between tags and placeholders, apart from raw blocks
 */
public record Outline(List<String> texts, List<String> placeholders, List<Equality> equalities, List<Lookup> lookups) {

    /** One of the vocabulary's values, then == or !=, then a literal. */
    public record Equality(String name, Object literal) {}

    /** A call of one of the vocabulary's functions, with its first argument and its line within the template. */
    public record Lookup(String function, String subject, int line) {}

    Outline() {
        this(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    }
}
