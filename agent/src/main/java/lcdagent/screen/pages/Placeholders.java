package lcdagent.screen.pages;

import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;
import lcdagent.protocol.Readings;

/** Fills in one frame's placeholders, and notes when that would next give something else. */
final class Placeholders {
    private static final long SECOND = 1_000_000_000;
    private static final long ADDRESS_CHECK = 10 * SECOND;
    /** Keeps a frame of nothing but placeholders from growing a hundredfold. */
    private static final int MOST_GROWTH = 2048;

    private final Settings settings;
    private final Host host;
    private final Map<String, Reading> readings;
    private final Now now;
    private long nextChange = Now.NEVER;

    Placeholders(Settings settings, Host host, Map<String, Reading> readings, Now now) {
        this.settings = settings;
        this.host = host;
        this.readings = readings;
        this.now = now;
    }

    long nextChange() {
        return nextChange;
    }

    Frame fill(Frame frame) {
        if (!frame.expand()) {
            return frame;
        }
        return new Frame(
                frame.text() == null ? null : fill(frame.text()),
                frame.lines().stream().map(this::fill).toList(),
                frame.align(),
                frame.overflow(),
                frame.duration(),
                frame.lifetime(),
                frame.priority(),
                frame.hold(),
                frame.cursor(),
                false,
                frame.ref());
    }

    private Line fill(Line line) {
        Graphic graphic = switch (line.graphic()) {
            case null -> null;
            case Graphic.Big big -> new Graphic.Big(fill(big.text()));
            case Graphic.Bar bar -> new Graphic.Bar(Reading.numeric(fill(bar.value())), bar.min(), bar.max());
            case Graphic.Spark spark -> new Graphic.Spark(series(spark), spark.min(), spark.max());
        };
        return new Line(fill(line.text()), fill(line.right()), graphic, line.align(), line.overflow());
    }

    private List<String> series(Graphic.Spark spark) {
        String name = spark.historyOf();
        return name != null
                ? reading(name).history()
                : spark.values().stream()
                        .map(value -> Reading.numeric(fill(value)))
                        .toList();
    }

    private String fill(String text) {
        StringBuilder out = new StringBuilder();
        Matcher matcher = Readings.PLACEHOLDER.matcher(text);
        while (matcher.find() && out.length() < text.length() + MOST_GROWTH) {
            matcher.appendReplacement(out, Matcher.quoteReplacement(value(matcher.group(1))));
        }
        return matcher.appendTail(out).toString();
    }

    private String value(String name) {
        return switch (name) {
            case "time" -> clock(settings.time());
            case "date" -> clock(settings.date());
            case "host" -> host.name();
            case "ip" -> {
                changesAt(now.nanos() + ADDRESS_CHECK);
                yield host.address();
            }
            default -> reading(name).text();
        };
    }

    private String clock(DateTimeFormatter format) {
        boolean showsSeconds = !format.format(Instant.EPOCH).equals(format.format(Instant.EPOCH.plusSeconds(1)));
        ChronoUnit unit = showsSeconds ? ChronoUnit.SECONDS : ChronoUnit.MINUTES;
        changesAt(now.after(
                Duration.between(now.wall(), now.wall().truncatedTo(unit).plus(1, unit))));
        return format.format(now.wall());
    }

    private Reading reading(String name) {
        Reading reading = readings.getOrDefault(name, Reading.NONE);
        if (reading.staleAt() <= now.nanos()) {
            return Reading.NONE;
        }
        changesAt(reading.staleAt());
        return reading;
    }

    private void changesAt(long nanos) {
        nextChange = Math.min(nextChange, nanos);
    }
}
