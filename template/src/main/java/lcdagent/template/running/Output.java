package lcdagent.template.running;

import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lcdagent.template.data.Budget;

/** Collects what a run prints, and gives it as text, as a value or as a payload. */
public final class Output {
    /**
     * A piece comes from the text between tags, from quoted text within a tag, from a placeholder, or from a
     * computation.
     */
    enum Origin {
        TEXT,
        LITERAL,
        PLACEHOLDER,
        COMPUTED
    }

    /** A piece is one printed value, with the text that it was printed as. */
    record Piece(Origin origin, Object value, String text) {}

    private final StringBuilder text = new StringBuilder();
    private final List<Piece> pieces = new ArrayList<>();

    void add(Piece piece, Budget budget) {
        budget.append(text, piece.text());
        pieces.add(piece);
    }

    /** Returns the pieces without the white space between tags. */
    List<Piece> printed() {
        List<Piece> printed = new ArrayList<>(pieces);
        printed.removeIf(piece -> piece.origin() == Origin.TEXT && piece.text().isBlank());
        return printed;
    }

    public String text() {
        return text.toString();
    }

    /** Returns the value itself if only one tag and white space were printed, and otherwise the trimmed text. */
    public Object value() {
        List<Piece> printed = printed();
        if (printed.size() != 1 || printed.getFirst().origin() == Origin.TEXT) {
            return text().strip();
        }
        Piece only = printed.getFirst();
        Object value = only.value();
        boolean isTime = value instanceof Temporal || value instanceof Duration || value instanceof ZoneId;
        return isTime || only.origin() == Origin.PLACEHOLDER ? only.text() : value;
    }

    /** Returns JSON if the template is written as JSON or prints only a list or an object, and otherwise the text. */
    public String payload(boolean trimmed) {
        List<Piece> printed = printed();
        if (printed.size() == 1 && printed.getFirst().origin() != Origin.TEXT) {
            Piece only = printed.getFirst();
            boolean structured = only.value() instanceof List || only.value() instanceof Map;
            return structured ? JsonPayload.value(only) : trimmed ? only.text() : text();
        }
        String json = JsonPayload.of(pieces);
        String whole = json != null ? json : text();
        return trimmed ? whole.strip() : whole;
    }
}
