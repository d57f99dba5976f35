package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lcdagent.device.hd44780.Font;
import lcdagent.device.hd44780.Geometry;
import lcdagent.protocol.Codec;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Host;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.PageScheduler;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Settings;
import lcdagent.screen.pages.Value;
import lcdagent.screen.pages.View;

/** A display with no hardware and no broker: payloads go in, rows of text come out, and time passes on request. */
public final class Stage {
    public static final Host HOST = new Host() {
        @Override
        public String name() {
            return "pi";
        }

        @Override
        public String address() {
            return "192.0.2.7";
        }
    };

    public final Settings settings;
    public final PageScheduler director;
    public Scene scene;
    public View view;
    public Encoder.Encoded encoded = Encoder.Encoded.NOTHING;
    private long nanos;

    public Stage(String size) {
        this(settings(size, Rom.A00, Font.F5X8));
    }

    public Stage(Settings settings) {
        this.settings = settings;
        director = new PageScheduler(settings, HOST);
        scene = Scene.of(Content.EMPTY, now());
        render();
    }

    /** A long row rests for a second, and steps every half second. */
    public static Settings settings(String size, Rom rom, Font font) {
        Geometry geometry = Arrays.stream(Geometry.values())
                .filter(it -> it.toString().equals(size))
                .findFirst()
                .orElseThrow();
        return new Settings(
                geometry,
                font,
                rom,
                new Scroll(500_000_000, 500_000_000),
                List.of(),
                Map.of(),
                DateTimeFormatter.ofPattern("HH:mm").withZone(ZoneOffset.UTC),
                DateTimeFormatter.ISO_LOCAL_DATE.withZone(ZoneOffset.UTC));
    }

    public Now now() {
        return new Now(nanos, Instant.parse("2026-03-14T12:34:56Z").plusNanos(nanos));
    }

    public Stage send(String topic, String payload) {
        scene = director.apply(scene, Codec.decode(topic, payload.getBytes(UTF_8)), now());
        return render();
    }

    /** A message on a topic that the configuration reads. */
    public Stage publish(String topic, String payload) {
        for (Value value : settings.values()) {
            if (value.topic().equals(topic)) {
                scene = director.read(scene, value, value.extract(payload.getBytes(UTF_8)), false, now());
            }
        }
        return render();
    }

    public Stage pass(double seconds) {
        nanos += Math.round(seconds * 1e9);
        return render();
    }

    /** The seconds until the glass is due to change. */
    public double idle() {
        return view.nextChange() == Now.NEVER ? Double.POSITIVE_INFINITY : (view.nextChange() - nanos) / 1e9;
    }

    public Stage render() {
        view = director.render(scene, now());
        scene = view.scene();
        encoded = new Encoder(settings.geometry(), settings.font()).encode(view.cells(), encoded);
        return this;
    }

    public List<String> rows() {
        int columns = settings.geometry().columns();
        return IntStream.range(0, settings.geometry().rows())
                .mapToObj(row -> Cell.text(encoded.shown().subList(row * columns, (row + 1) * columns)))
                .toList();
    }

    /** Blanks at the end of a row, and blank rows at the end, may be left out. */
    public Stage shows(String... rows) {
        assertThat(String.join("\n", rows().stream().map(String::stripTrailing).toList())
                        .stripTrailing())
                .isEqualTo(String.join(
                                "\n",
                                Arrays.stream(rows).map(String::stripTrailing).toList())
                        .stripTrailing());
        return this;
    }
}
