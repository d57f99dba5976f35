package lcdagent.template.data;

import java.util.List;
import java.util.Set;

/** Supplies the {@code loop} variable for one pass through a {@code for}. */
public record Loop(List<?> items, int index) implements Attributes {
    public static final Set<String> ATTRIBUTES = Set.of(
            "index", "index0", "revindex", "revindex0", "first", "last", "length", "previtem", "nextitem", "cycle");

    /** These attributes depend on the items that are still to come. */
    public static final Set<String> AHEAD = Set.of("revindex", "revindex0", "last", "length", "nextitem");

    @Override
    public Object get(String attribute) {
        long left = items.size() - 1L - index;
        return switch (attribute) {
            case "index" -> index + 1L;
            case "index0" -> (long) index;
            case "revindex" -> left + 1;
            case "revindex0" -> left;
            case "first" -> index == 0;
            case "last" -> left == 0;
            case "length" -> (long) items.size();
            case "previtem" -> index > 0 ? items.get(index - 1) : Data.MISSING;
            case "nextitem" -> left > 0 ? items.get(index + 1) : Data.MISSING;
            default -> Data.MISSING;
        };
    }
}
