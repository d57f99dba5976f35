package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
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
import lcdagent.protocol.Command;
import lcdagent.protocol.Gesture;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.screen.backlight.BacklightRules;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.charset.Rom;
import lcdagent.screen.controls.Bindings;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.DisplaySpec;
import lcdagent.screen.core.Event;
import lcdagent.screen.core.OnStop;
import lcdagent.screen.core.View;
import lcdagent.screen.layout.Scroll;
import lcdagent.screen.menu.MenuSpec;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.ValueState;
import lcdagent.screen.values.Formats;
import lcdagent.screen.values.InputsUsed;
import lcdagent.screen.values.ParsedPayload;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.screen.values.Resolver;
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

    public DisplaySpec spec;
    public ContentSpec settings;
    public final DisplayCore core;

    /** What buttons and menus have published, as topic and payload; and each gesture reported. */
    public final List<String> published = new ArrayList<>();

    public final List<String> gestures = new ArrayList<>();

    /** Each command that they would have run, with any value after a #; and all that they sent, of whatever kind. */
    public final List<String> ran = new ArrayList<>();

    public final List<Request> requests = new ArrayList<>();
    public boolean busy;
    public boolean online = true;
    public View view;

    /** The readings that the last view was made from. */
    public InputsUsed inputsUsed;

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
                new DisplaySpec(
                        "d",
                        settings,
                        new ControlsSpec(
                                BacklightRules.NONE,
                                new Bindings(Map.of(), null),
                                new MenuSpec(List.of(), false, null),
                                false),
                        Duration.ZERO,
                        new OnStop.Keep()),
                host);
    }

    public Stage(DisplayConfig display) {
        this(display.spec(), HOST);
    }

    private Stage(DisplaySpec spec, Host host) {
        this.spec = spec;
        settings = spec.content();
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
        core = new DisplayCore(spec, host, outlet, new ReadingBudget(), now());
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
        return apply(Codec.decode(topic, payload.getBytes(UTF_8))).render();
    }

    /** Does not draw. */
    public Stage apply(Command command) {
        core.apply(List.of(command), now());
        return this;
    }

    public Stage handle(Event event) {
        core.handle(event, now());
        return render();
    }

    /** Takes up a display with these keys. */
    public Stage reload(String keys) {
        spec = of(keys).spec;
        settings = spec.content();
        core.reload(spec, now());
        return render();
    }

    public Scene scene() {
        return core.pages().scene();
    }

    public Resolver resolver() {
        return core.readings().at(now());
    }

    public ValueState state(String value) {
        return core.readings().state(value);
    }

    public Map<String, String> templateFailures() {
        return core.readings().templateFailures();
    }

    /** A message on a topic that the configuration reads. */
    public Stage publish(String topic, String payload) {
        return receive(new Source.Topic(topic), payload);
    }

    /** The same, as the broker sends it on a new subscription. */
    public Stage replay(String topic, String payload) {
        core.readings().sessionEnded(now());
        return handle(new Event.PayloadArrived(parse(new Source.Topic(topic), payload, Origin.REPLAY)));
    }

    public Stage receive(Source source, String payload) {
        return handle(new Event.PayloadArrived(parse(source, payload, Origin.LIVE)));
    }

    public ParsedPayload parse(Source source, String payload, Origin origin) {
        return core.readings().parse(source, payload.getBytes(UTF_8), origin, now().wall());
    }

    public Stage key(String button, boolean down) {
        return handle(new Event.ButtonMoved(button, down));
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
        return handle(new Event.KnobTurned(detents, nanos));
    }

    public boolean isLit() {
        return view.light().lit();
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
        view = core.view(now());
        inputsUsed = core.readings().takeInputsUsed();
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
