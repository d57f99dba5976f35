package lcdagent.template.running;

import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lcdagent.template.data.Budget;

/** What a run has printed, and the three forms in which a caller may take it. */
public final class Output {
    /** Where a piece came from: the text between tags, text in quotes within a tag, a placeholder, or anything else. */
    enum Origin {
        TEXT,
        LITERAL,
        PLACEHOLDER,
        COMPUTED
    }

    /** @param text the value as it was printed */
    record Piece(Origin origin, Object value, String text) {}

    private final StringBuilder text = new StringBuilder();
    private final List<Piece> pieces = new ArrayList<>();

    void add(Piece piece, Budget budget) {
        budget.append(text, piece.text());
        pieces.add(piece);
    }

    /** Without the white space between tags. */
    List<Piece> printed() {
        List<Piece> printed = new ArrayList<>(pieces);
        printed.removeIf(piece -> piece.origin() == Origin.TEXT && piece.text().isBlank());
        return printed;
    }

    public String text() {
        return text.toString();
    }

    /** The value itself if all that was printed is one tag and white space; else the trimmed text. */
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

    /** JSON if the template is typed as JSON, or prints only a list or an object; else the text. */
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
