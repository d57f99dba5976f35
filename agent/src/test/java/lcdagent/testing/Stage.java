package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import lcdagent.config.DisplayConfig;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.host.Host;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.controls.Bindings;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.menu.MenuSpec;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.values.Formats;
import lcdagent.time.Now;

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

        @Override
        public Object figure(String name) {
            return switch (name) {
                case "cpu_percent" -> 12.5;
                case "temperature" -> 48.3;
                case "memory_percent" -> 40.0;
                case "memory_free" -> 2_400_000_000L;
                case "disk_free" -> 9_300_000_000L;
                case "disk_percent" -> 71.0;
                case "load" -> 0.42;
                case "load_5" -> 0.3;
                case "load_15" -> 0.25;
                case "disk_used /mnt/data" -> 2_600_000_000_000L;
                case "disk_total /mnt/data" -> 4_000_000_000_000L;
                case "disk_percent /mnt/data" -> 65.0;
                case "uptime" -> 273_600L;
                case "rx_bytes_per_second", "rx_bytes_per_second eth0" -> 1_250_000L;
                case "tx_bytes_per_second", "tx_bytes_per_second eth0" -> 48_000L;
                default -> "6.12.47";
            };
        }
    };

    public final ContentSpec settings;
    public final Pages scheduler;
    public final Controls controls;

    /** What buttons and menus have published, as topic and payload; and each gesture reported. */
    public final List<String> published = new ArrayList<>();

    public final List<String> gestures = new ArrayList<>();

    /** Each command that they would have run, with any value after a #; and all that they sent, of whatever kind. */
    public final List<String> ran = new ArrayList<>();

    public final List<Request> requests = new ArrayList<>();
    public boolean busy;
    public boolean online = true;
    public Scene scene;
    public Screenful view;
    public Encoder.Encoded encoded = Encoder.Encoded.NOTHING;
    private long nanos;

    public Stage(String size) {
        this(settings(size, Rom.A00, Font.F5X8));
    }

    public Stage(ContentSpec settings) {
        this(settings, HOST);
    }

    public Stage(ContentSpec settings, Host host) {
        this(
                settings,
                new ControlsSpec(
                        BacklightRules.NONE, new Bindings(Map.of(), null), new MenuSpec(List.of(), false, null), false),
                host);
    }

    public Stage(DisplayConfig display) {
        this(display.content(), display.controls(), HOST);
    }

    private Stage(ContentSpec settings, ControlsSpec controlSettings, Host host) {
        this.settings = settings;
        scheduler = new Pages(settings, host);
        Outlet outlet = new Outlet() {
            @Override
            public void send(Request request, String reportedBy, Now now) throws NotSent {
                if (request instanceof Request.Publish publish) {
                    if (!online) {
                        throw new NotSent("No broker");
                    }
                    published.add(publish.topic() + " " + publish.payload());
                } else if (request instanceof Request.Run run) {
                    ran.add(run.command().arguments().getLast() + (run.value() == null ? "" : " # " + run.value()));
                }
                requests.add(request);
            }

            @Override
            public boolean isBusy() {
                return busy;
            }

            @Override
            public void report(String button, Gesture gesture, boolean eventOnly) {
                gestures.add(button + " " + gesture);
            }
        };
        controls = new Controls(controlSettings, scheduler, outlet, now());
        scene = Scene.of(Content.EMPTY, now());
        render();
    }

    /** A display with these keys, its size among them. They start on line 3 of test.yaml. */
    public static Stage of(String keys) {
        String yaml = "displays:\n-\n" + keys.indent(2)
                + "  id: d\n  simulated: true\nmqtt: {url: mqtt://localhost}\ntime_zone: UTC\n";
        return new Stage(Configs.parse(yaml, Path.of("test.yaml"), Map.of(), "pi")
                .displays()
                .getFirst());
    }

    /** A long row rests for a second, and steps every half second. */
    public static ContentSpec settings(String size, Rom rom, Font font) {
        Geometry geometry = Arrays.stream(Geometry.values())
                .filter(it -> it.toString().equals(size))
                .findFirst()
                .orElseThrow();
        return new ContentSpec(
                geometry,
                font,
                rom,
                new Scroll(500_000_000, 500_000_000),
                List.of(),
                Map.of(),
                ContentSpec.PageOrder.NAME,
                Map.of(),
                new Formats(
                        ZoneOffset.UTC,
                        Locale.ENGLISH,
                        DateTimeFormatter.ofPattern("HH:mm"),
                        DateTimeFormatter.ISO_LOCAL_DATE,
                        '.'));
    }

    public Now now() {
        return new Now(nanos, Instant.parse("2026-03-14T12:34:56Z").plusNanos(nanos));
    }

    public Stage send(String topic, String payload) {
        scene = controls.apply(scene, Codec.decode(topic, payload.getBytes(UTF_8)), now());
        return render();
    }

    /** A message on a topic that the configuration reads. */
    public Stage publish(String topic, String payload) {
        return read(topic, payload, false);
    }

    /** The same, as the broker sends it on a new subscription. */
    public Stage replay(String topic, String payload) {
        return read(topic, payload, true);
    }

    public Stage receive(Source source, String payload) {
        scene = scheduler.read(
                scene,
                settings.valuesSpec().extract(source, payload.getBytes(UTF_8), now().wall()),
                Origin.LIVE,
                now());
        return render();
    }

    private Stage read(String topic, String payload, boolean retained) {
        scene = scheduler.read(
                scene,
                settings.valuesSpec().extract(new Source.Topic(topic), payload.getBytes(UTF_8), now().wall()),
                retained ? Origin.REPLAY : Origin.LIVE,
                now());
        return render();
    }

    public Stage key(String button, boolean down) {
        scene = controls.key(scene, button, down, now());
        return render();
    }

    /** Each takes a tenth of a second. */
    public Stage press(String... buttons) {
        for (String button : buttons) {
            key(button, true).pass(0.1).key(button, false);
        }
        return this;
    }

    public Stage hold(String button) {
        return key(button, true).pass(0.7).key(button, false);
    }

    public Stage turn(int detents) {
        scene = controls.turn(scene, detents, nanos, now());
        return render();
    }

    public boolean isLit() {
        return controls.light().lit();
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
        view = controls.render(scene, now());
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
