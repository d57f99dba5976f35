package lcdagent.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The content of a page or a notification. Start from {@link #text(String)} or {@link #of(Line...)}.
 *
 * @param text running text, which is word-wrapped if it then fits; null if the frame has {@code lines}
 * @param overflow null lets {@code text} wrap, and anything still too long scroll
 * @param duration the time on the glass per turn
 * @param lifetime how long it stays without an update; null is for ever
 * @param priority only the pages of the highest priority are shown
 * @param hold keeps a notification until it is dismissed
 * @param expand fills in placeholders such as <code>{time}</code>
 * @param ref any text, which comes back in the {@link Result}
 * @param blink flashes every row
 */
public record Frame(
        @Nullable String text,
        List<Line> lines,
        Align align,
        @Nullable Overflow overflow,
        Duration duration,
        @Nullable Duration lifetime,
        int priority,
        boolean hold,
        @Nullable Cursor cursor,
        boolean expand,
        @Nullable String ref,
        boolean blink) {
    public static final Duration DEFAULT_DURATION = Duration.ofSeconds(5);

    static final Duration SHORTEST = Duration.ofMillis(50);
    static final Duration LONGEST = Duration.ofDays(3650);

    public Frame {
        if (text != null && !lines.isEmpty()) {
            throw bothTextAndLines();
        }
        if (lines.size() > Limits.LINES) {
            throw new Refusal("a frame holds at most " + Limits.LINES + " lines, not " + lines.size() + "; send fewer");
        }
        lines = List.copyOf(lines);
        int sparkValues = lines.stream().mapToInt(Frame::sparkValues).sum();
        if (sparkValues > Limits.SPARK_VALUES) {
            throw new Refusal("a frame's sparklines hold at most " + Limits.SPARK_VALUES + " values, not " + sparkValues
                    + "; send fewer");
        }
        checkTime("duration", duration);
        if (lifetime != null) {
            checkTime("lifetime", lifetime);
        }
    }

    /** A frame that does not blink. */
    public Frame(
            @Nullable String text,
            List<Line> lines,
            Align align,
            @Nullable Overflow overflow,
            Duration duration,
            @Nullable Duration lifetime,
            int priority,
            boolean hold,
            @Nullable Cursor cursor,
            boolean expand,
            @Nullable String ref) {
        this(text, lines, align, overflow, duration, lifetime, priority, hold, cursor, expand, ref, false);
    }

    /** A placeholder alone counts as the full history that it can become. */
    private static int sparkValues(Line line) {
        if (!(line.graphic() instanceof Graphic.Spark spark)) {
            return 0;
        }
        return spark.historyOf() != null ? Limits.COLUMNS : spark.values().size();
    }

    static Refusal bothTextAndLines() {
        return new Refusal("a frame has \"text\" or \"lines\", not both; remove one");
    }

    private static void checkTime(String key, Duration time) {
        if (time.compareTo(SHORTEST) < 0 || time.compareTo(LONGEST) > 0) {
            throw new Refusal("the time is out of range; give seconds from 0.05 to " + LONGEST.toSeconds()).under(key);
        }
    }

    public static Frame text(String text) {
        return new Frame(text, List.of(), Align.LEFT, null, DEFAULT_DURATION, null, 0, false, null, false, null);
    }

    public static Frame of(Line... lines) {
        return of(List.of(lines));
    }

    public static Frame of(List<Line> lines) {
        return new Frame(null, lines, Align.LEFT, null, DEFAULT_DURATION, null, 0, false, null, false, null);
    }

    /** A frame of plain rows. */
    public static Frame rows(String... rows) {
        return of(Arrays.stream(rows).map(Line::of).toList());
    }

    /** Reads a frame, or throws a {@link Refusal} that names the bad key. */
    public static Frame fromJson(JsonElement json) {
        return FrameJson.read(json);
    }

    public JsonObject toJson() {
        return FrameJson.write(this);
    }

    public Frame withAlign(Align value) {
        return new Frame(text, lines, value, overflow, duration, lifetime, priority, hold, cursor, expand, ref, blink);
    }

    public Frame withOverflow(Overflow value) {
        return new Frame(text, lines, align, value, duration, lifetime, priority, hold, cursor, expand, ref, blink);
    }

    public Frame withDuration(Duration value) {
        return new Frame(text, lines, align, overflow, value, lifetime, priority, hold, cursor, expand, ref, blink);
    }

    public Frame withLifetime(Duration value) {
        return new Frame(text, lines, align, overflow, duration, value, priority, hold, cursor, expand, ref, blink);
    }

    public Frame withPriority(int value) {
        return new Frame(text, lines, align, overflow, duration, lifetime, value, hold, cursor, expand, ref, blink);
    }

    public Frame withHold(boolean value) {
        return new Frame(text, lines, align, overflow, duration, lifetime, priority, value, cursor, expand, ref, blink);
    }

    public Frame withCursor(@Nullable Cursor value) {
        return new Frame(text, lines, align, overflow, duration, lifetime, priority, hold, value, expand, ref, blink);
    }

    public Frame withExpand(boolean value) {
        return new Frame(text, lines, align, overflow, duration, lifetime, priority, hold, cursor, value, ref, blink);
    }

    public Frame withRef(@Nullable String value) {
        return new Frame(
                text, lines, align, overflow, duration, lifetime, priority, hold, cursor, expand, value, blink);
    }

    public Frame withBlink(boolean value) {
        return new Frame(text, lines, align, overflow, duration, lifetime, priority, hold, cursor, expand, ref, value);
    }
}
