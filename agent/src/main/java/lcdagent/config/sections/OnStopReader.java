package lcdagent.config.sections;

import java.util.List;
import java.util.Locale;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Type;
import lcdagent.screen.core.OnStop;

/** Reads {@code on_stop}. Plain text is no page here, so that a mistyped word is reported and not shown. */
public final class OnStopReader {
    public static final Type<OnStop> TYPE = Type.of(
            new Shape.Either(new Shape.Choice(List.of("keep", "dark")), PageReader.MAPPING), OnStopReader::read);

    private OnStopReader() {}

    private static OnStop read(Entry entry) {
        if (entry.isMapping()) {
            return new OnStop.Show(PageReader.TYPE.read(entry));
        }
        if (entry.isList()) {
            throw entry.error("put these rows in a page, as in on_stop: {lines: [Stopped]}");
        }
        return switch (entry.text().strip().toLowerCase(Locale.ROOT)) {
            case "keep" -> new OnStop.Keep();
            case "dark" -> new OnStop.Dark();
            default -> throw entry.errorExpecting("keep, dark, or a page such as {text: Stopped}");
        };
    }
}
