package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Opener;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.Wiring;
import lcdagent.device.sim.SimModule;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.client.Published;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.retained.Delivery;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Message;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.Request;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.sources.homeassistant.CallFailure;
import lcdagent.testing.FakeClock;
import lcdagent.testing.Stage;
import lcdagent.time.Now;

/**
 * A real {@link Display}, with its simulated module and its state on disk. The thread, the broker and both clocks
 * are played here. The display is stepped only after an event and when it asked to be, as {@link DisplayThread} does.
 */
final class SimulatedDisplay implements AutoCloseable {
    private static final Instant FIRST_BOOT = Instant.parse("2026-03-14T12:00:00Z");
    private static final Topics TOPICS = Topics.of("d");
    private static final Broker BROKER = Broker.parse("mqtt://localhost");
    private static final long MILLI = 1_000_000;
    private static final long BLOCK = 4096;

    /** What buttons have published, as topic and payload; or run, and a command. */
    final List<String> actions = new ArrayList<>();

    /** The payloads of the result topic. */
    final List<String> results = new ArrayList<>();

    /** The second at which each file was written. */
    final List<Long> writes = new ArrayList<>();

    /** In whole blocks. */
    long bytesWritten;

    /** Each command that has started, with the true time in milliseconds. */
    final List<Map.Entry<String, Long>> commands = new ArrayList<>();

    /** How long a command takes. */
    long commandMillis;

    final FakePolls polls = new FakePolls();

    private Runnable commandEnding;
    private long commandEnds = Now.NEVER;
    private final Path folder;
    private final Map<String, String> retained = new TreeMap<>();
    private final Map<String, String> lastPublished = new HashMap<>();
    private final Map<Path, Object> fileKeys = new HashMap<>();
    private Inbox inbox;
    private Config config;
    private Display running;
    private SimModule module;
    private Outbox outbox;
    private boolean drew;
    private boolean connected;
    private long millis;
    private long bootMillis;
    private long clockErrorMillis;
    private long due;
    private long looks;

    /** Boots and connects a 20x4 display with these keys. */
    SimulatedDisplay(Path folder, String keys) {
        this.folder = folder;
        config = parse(keys);
        boot().connect();
    }

    private Config parse(String keys) {
        String yaml = "mqtt: {url: mqtt://localhost}\nstate_dir: .\ndisplays:\n-\n"
                + (keys + "\nid: d\nsize: 20x4\nsimulated: true\noffline_mark_after: 1").indent(2);
        return Config.parse(yaml, folder.resolve("config.yaml"), Map.of(), "pi");
    }

    private DisplayConfig display() {
        return config.displays().getFirst();
    }

    /** The true time, since the first boot. */
    long millis() {
        return millis;
    }

    private Now now() {
        return new Now((millis - bootMillis) * MILLI, FIRST_BOOT.plusMillis(millis + clockErrorMillis));
    }

    SimulatedDisplay boot() {

        bootMillis = millis;
        // The bus has a clock of its own, so that drawing takes no time.
        FakeClock busClock = new FakeClock();
        Wiring.Gpio wiring = (Wiring.Gpio) display().wiring();
        module = new SimModule("20x4", false, 270, wiring.pins(), busClock);
        Opener opener =
                new Opener(() -> Buses.gpio(module.gpio(), 0, wiring, false, busClock), module::inputs, () -> 0, null);
        inbox = new Inbox();
        outbox = new Outbox(TOPICS, null, ScreenPng::of);
        Display.Ports ports = new Display.Ports(
                inbox,
                opener,
                outbox,
                () -> drew = true,
                new ActionOutlet.Ports(
                        this::action,
                        TOPICS.button(),
                        this::run,
                        (_, _, ended) -> ended.accept(CallFailure.notConnected("")),
                        (values, reason) -> polls.refresh(values, reason, now()),
                        _ -> {}),
                busClock,
                this::now);
        running = new Display(
                config,
                display(),
                new Display.Shared(Stage.HOST, "pi/1", this::write, new ReadingBudget(), () -> {}),
                ports);
        polls.boot(display().content().values(), now());
        return with(_ -> {});
    }

    private void write(Runnable save) {
        save.run();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                // Each save makes a new file while the old one still exists, so their keys differ.
                BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
                if (!attributes.fileKey().equals(fileKeys.put(file, attributes.fileKey()))) {
                    writes.add(millis / 1000);
                    bytesWritten += Math.ceilDiv(attributes.size(), BLOCK) * BLOCK;
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    SimulatedDisplay stop() {
        running.finish(now());
        return cutPower();
    }

    SimulatedDisplay cutPower() {
        if (running != null) {
            running.device().close();
        }
        commandEnds = Now.NEVER;
        running = null;
        connected = false;
        due = Now.NEVER;
        return this;
    }

    @Override
    public void close() {
        cutPower();
    }

    SimulatedDisplay pass(double seconds) {
        long end = millis + Math.round(seconds * 1000);
        while (due != Now.NEVER && bootMillis + Math.ceilDiv(due, MILLI) <= end) {
            assertThat(due).as("the time of the next step").isGreaterThan(now().nanos());
            millis = bootMillis + Math.ceilDiv(due, MILLI);
            with(_ -> {});
        }
        millis = end;
        return this;
    }

    /** Sets the wall clock so far ahead of the true time. Before a boot, or as a step that wakes the display. */
    SimulatedDisplay clockError(long seconds) {
        clockErrorMillis = seconds * 1000;
        return running != null ? with(_ -> {}) : this;
    }

    /** Calls the display as its sources, its keys or its broker would, and then steps until nothing waits. */
    SimulatedDisplay with(Consumer<Display> event) {
        event.accept(running);
        drew = false;
        List<Consumer<Now>> tasks = waitingTasks();
        do {
            due = running.step(tasks, now());
            playOutside();
            tasks = waitingTasks();
        } while (!tasks.isEmpty());
        due = Math.min(due, Math.min(polls.due(), commandEnds));
        return this;
    }

    private List<Consumer<Now>> waitingTasks() {
        try {
            return inbox.take(0);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    /** Ends the command and makes the polls that are due. What comes of them goes to the inbox. */
    private void playOutside() {
        if (commandEnds <= now().nanos()) {
            commandEnds = Now.NEVER;
            commandEnding.run();
        }
        polls.step(running, millis, now());
    }

    /** The broker replays all that it retains. */
    SimulatedDisplay connect() {
        pass(0.001);
        connected = true;
        with(Display::connected);
        retained.forEach((topic, payload) -> deliver(topic, payload, true));
        return this;
    }

    SimulatedDisplay disconnect() {
        connected = false;
        return with(display -> display.down("Broker lost", BROKER));
    }

    /** Whether the last event made it draw and report. */
    boolean drew() {
        return drew;
    }

    boolean isConnected() {
        return connected;
    }

    /** The broker replays what it retains for each topic that has a new value. */
    SimulatedDisplay reload(String keys) {
        config = parse(keys);
        List<Value> added = new ArrayList<>();
        with(display -> inbox.post(now -> added.addAll(display.reload(display(), now))));
        Set<String> afresh = Value.topics(added);
        retained.forEach((topic, payload) -> {
            if (afresh.contains(topic)) {
                deliver(topic, payload, true);
            }
        });
        return this;
    }

    /** A topic that starts with set/ is a command to the display. */
    SimulatedDisplay publish(String topic, String payload) {
        return deliver(topic, payload, false);
    }

    SimulatedDisplay retain(String topic, String payload) {
        retained.put(topic, payload);
        return publish(topic, payload);
    }

    private SimulatedDisplay deliver(String topic, String payload, boolean replay) {
        byte[] bytes = payload.getBytes(UTF_8);
        if (!connected) {
            return this;
        } else if (topic.startsWith("set/")) {
            Delivery delivery = new Delivery(
                    TOPICS.under(topic),
                    0,
                    replay ? Delivery.Kind.REPLAY : Delivery.Kind.LIVE,
                    Delivery.digest(bytes),
                    0);
            return with(display -> display.command(delivery, Codec.decode(topic.substring(4), bytes), bytes.length));
        }
        return with(display -> display.reading(topic, bytes, replay));
    }

    SimulatedDisplay key(String button, boolean down) {
        return with(display -> display.key(button, down));
    }

    SimulatedDisplay turn(int detents) {
        return with(display -> display.turn(detents));
    }

    /** Takes no time. */
    SimulatedDisplay press(String button) {
        return key(button, true).key(button, false);
    }

    private JsonObject last(String topic) {
        // Each look is an hour after the last, past every rate limit.
        for (Message message : Published.take(outbox, ++looks * 3_600_000 * MILLI)) {
            lastPublished.put(message.topic(), message.payload());
            if (message.topic().equals(TOPICS.result())) {
                results.add(message.payload());
            }
        }
        return JsonParser.parseString(lastPublished.get(topic)).getAsJsonObject();
    }

    Status status() {
        return Status.fromJson(last(TOPICS.status()));
    }

    /** As published, without the blanks at their ends. Every ASCII character of them is checked on the module. */
    List<String> rows() {
        List<String> rows = last(TOPICS.screen()).getAsJsonArray("lines").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
        assertThat(module.lines().stream().map(SimulatedDisplay::ascii))
                .isEqualTo(rows.stream().map(SimulatedDisplay::ascii).toList());
        return rows.stream().map(String::stripTrailing).toList();
    }

    private static String ascii(String row) {
        return row.replaceAll("[^ -z]", "?");
    }

    /** Blank rows at the end may be left out. */
    SimulatedDisplay shows(String... rows) {
        assertThat(String.join("\n", rows()).stripTrailing()).isEqualTo(String.join("\n", Arrays.asList(rows)));
        return this;
    }

    private boolean action(String topic, String payload, boolean retain, ActionQueue.Confirmation confirmation) {
        if (connected) {
            if (!topic.equals(TOPICS.button())) {
                actions.add(topic + " " + payload);
            }
            confirmation.ended(true);
        }
        return connected;
    }

    private void run(Request.Run request, Consumer<ActionFailure> ended) {
        String command = request.command().arguments().getLast();
        actions.add("run " + command);
        commands.add(Map.entry(command, millis));
        commandEnding = () -> ended.accept(null);
        commandEnds = now().nanos() + commandMillis * MILLI;
    }
}
