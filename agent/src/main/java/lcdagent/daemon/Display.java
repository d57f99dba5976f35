package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateSaver;
import lcdagent.device.Device;
import lcdagent.device.Opener;
import lcdagent.device.keys.KeyListener;
import lcdagent.device.keys.KeyWiring;
import lcdagent.host.Host;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.retained.Delivery;
import lcdagent.messaging.retained.RetainedMessages;
import lcdagent.platform.Clock;
import lcdagent.protocol.Command;
import lcdagent.protocol.Result;
import lcdagent.protocol.Screen;
import lcdagent.protocol.Status;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.Event;
import lcdagent.screen.core.View;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ParsedPayload;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Joins one display's core to the outside. The broker, the sources and the keys call the listener methods on their own
 * threads, and each call leaves a task in the inbox. {@link #step} runs the tasks, and then draws, reports and saves.
 */
final class Display implements DisplayClient.Listener, Source.Listener, KeyListener {
    /**
     * The things that all the displays of an agent share.
     *
     * @param instance names this run of the agent in the status
     * @param disk runs the tasks that write the state files
     * @param troubleChanged is run on a display's thread when that display's {@link #trouble} has changed
     */
    record Shared(Host host, String instance, Executor disk, ReadingBudget budget, Runnable troubleChanged) {}

    /**
     * One display's connections to the outside. The tests of a whole display put fakes here.
     *
     * @param wakeConnection is run when there may be something new to publish
     * @param busClock is the clock that times the hardware
     * @param time gives the present time on any thread
     */
    record Ports(
            Inbox inbox,
            Opener opener,
            Outbox outbox,
            Runnable wakeConnection,
            ActionOutlet.Ports actions,
            Clock busClock,
            Supplier<Now> time) {}

    /**
     * The delay before telemetry is sent to Home Assistant, which subscribes only after reading the discovery message.
     */
    private static final long DISCOVERY_DELAY = TimeUnit.SECONDS.toNanos(1);

    private final Reloadable<DisplayConfig> config;
    private final Ports ports;
    private final Inbox inbox;
    private final DisplayCore core;
    private final Device device;
    private final Encoder encoder;
    private final RetainedMessages retained;
    private final IncomingMessages messages;
    private final RunQueue commands;
    private final ActionOutlet outlet;
    private final Asker asker;
    private final Refresher refresher;
    private final StatusReporter status;
    private final Telemetry telemetry;
    private final StateSaver saver;
    private final ClockWatch clockWatch;
    private final QuietReadings quietReadings = new QuietReadings();
    private Encoder.Encoded encoded = Encoder.Encoded.NOTHING;
    private long nextStep;

    private final Runnable troubleChanged;
    private volatile @Nullable DisplayReport lastReport;
    private volatile String trouble = "";

    Display(Config file, DisplayConfig first, Shared shared, Ports ports) {
        Now now = ports.time().get();
        this.ports = ports;
        troubleChanged = shared.troubleChanged();
        config = new Reloadable<>(first);
        inbox = ports.inbox();
        ActionOutlet.Ports actions = ports.actions();
        Reloadable<List<Value>> values = config.map(display -> display.content().values());
        asker = new Asker(values, actions.publisher());
        refresher = new Refresher(values, actions.polls(), asker);
        commands = new RunQueue(actions.runner(), inbox::post, actions.log());
        outlet = new ActionOutlet(actions, inbox::post, commands, refresher, this::post);
        core = new DisplayCore(first.spec(), shared.host(), outlet, shared.budget(), now);

        Access access = file.access();
        saver = new StateSaver(file.stateDir(), first.id(), access != null, shared.disk(), inbox::post, now);
        Saved saved = saver.loaded();
        saved.restoreTo(core, values.get(), now);
        retained = new RetainedMessages(saved.applied());
        clockWatch = new ClockWatch(now);
        if (access != null) {
            core.handle(
                    new Event.BrokerAway(
                            "Waiting for broker", access.brokers().getFirst().address()),
                    now);
        }

        telemetry = new Telemetry(first.id(), file.telemetryInterval(), now.nanos());
        messages = new IncomingMessages(first.id(), core, retained, saver, telemetry);
        status = new StatusReporter(config, shared.instance(), core);
        encoder = new Encoder(first.content().geometry(), first.content().font());
        device = new Device(first.hardware(), ports.opener(), this, this::wake, ports.busClock());
    }

    DisplayConfig config() {
        return config.get();
    }

    Device device() {
        return device;
    }

    RetainedMessages retained() {
        return retained;
    }

    /** Returns the display's latest screen and status, or null before the first drawing. Any thread may call. */
    @Nullable
    DisplayReport lastReport() {
        return lastReport;
    }

    /** Returns one line on what is wrong with the display, or an empty text. Any thread may ask. */
    String trouble() {
        return trouble;
    }

    void post(Event event) {
        inbox.post(now -> core.handle(event, now));
    }

    /** Wakes the display's thread for one step, although no message or event has arrived. */
    void wake() {
        inbox.post(_ -> {});
    }

    @Override
    public void received(Source source, byte[] bytes, Origin origin) {
        ParsedPayload payload =
                core.readings().parse(source, bytes, origin, ports.time().get().wall());
        inbox.put(
                now -> {
                    quietReadings.payloadTaken();
                    core.handle(new Event.PayloadArrived(payload), now);
                },
                bytes.length,
                quietReadings.allowedWait(payload));
    }

    @Override
    public void reading(String topic, byte[] payload, boolean isRetained) {
        received(new Source.Topic(topic), payload, isRetained ? Origin.REPLAY : Origin.LIVE);
    }

    @Override
    public void failed(Source source, String reason) {
        post(new Event.SourceFailed(source, reason));
    }

    @Override
    public void outage(Outage outage) {
        post(new Event.HomeAssistantChanged(outage));
    }

    @Override
    public void key(String name, boolean down) {
        post(new Event.ButtonMoved(name, down));
    }

    @Override
    public void cancel(String name) {
        post(new Event.ButtonLost(name));
    }

    @Override
    public void sensed(KeyWiring.Key sensor, boolean on) {
        // The first level comes on the display's own thread, which must not wait for room in the inbox.
        byte[] payload = (on ? "ON" : "OFF").getBytes(UTF_8);
        post(new Event.PayloadArrived(core.readings()
                .parse(
                        sourceOf(sensor),
                        payload,
                        Origin.LIVE,
                        ports.time().get().wall())));
    }

    @Override
    public void sensorFailed(KeyWiring.Key sensor, String sentence) {
        failed(sourceOf(sensor), sentence);
    }

    private static Source sourceOf(KeyWiring.Key sensor) {
        return new Source.Line(sensor.line(), sensor.activeHigh(), sensor.debounce());
    }

    @Override
    public void turn(int detents) {
        post(new Event.KnobTurned(detents, ports.time().get().nanos()));
    }

    @Override
    public void command(Delivery delivery, Command command, int size) {
        inbox.put(now -> messages.receive(delivery, command, now), size, Duration.ZERO);
    }

    @Override
    public void unreadable(Result result, int size) {
        inbox.put(_ -> messages.refuse(result), size, Duration.ZERO);
    }

    @Override
    public void connected() {
        inbox.post(now -> {
            core.handle(new Event.BrokerConnected(), now);
            status.noteBroker("");
            telemetry.connected(now.nanos());
            asker.connected(now);
        });
    }

    @Override
    public void down(String summary, Broker broker) {
        inbox.post(now -> {
            core.handle(new Event.BrokerAway(summary, broker.address()), now);
            status.noteBroker(summary + " (" + broker.address() + ").");
            retained.newSession();
        });
    }

    @Override
    public void problem(Problem problem, String detail) {
        inbox.post(_ -> status.note(problem, detail));
    }

    @Override
    public void telemetryWanted() {
        inbox.post(now -> telemetry.reportBy(now.nanos() + DISCOVERY_DELAY));
    }

    @Override
    public void retainedChecked() {
        inbox.post(now -> saver.retainedChecked(retained.snapshot(), now));
    }

    /**
     * Switches the display to a configuration with the same hardware and connection. Runs on the display's thread, and
     * returns the values that are new or redefined.
     */
    List<Value> reload(DisplayConfig next, Now now) {
        config.set(next);
        List<Value> added = core.reload(next.spec(), now);
        asker.planChangedAsks(added, now);
        return added;
    }

    /**
     * Runs the inbox's tasks, then draws, reports and saves as needed. Returns the time at which the next step is due.
     */
    long step(List<Consumer<Now>> tasks, Now now) {
        tasks.forEach(task -> task.accept(now));
        if (clockWatch.hasStepped(now)) {
            saver.clockStepped(core, now);
        }
        commands.step(now);
        status.note(Problem.STATE_FILE, saver.trouble());
        View view = core.view(now);
        boolean changedNothing =
                quietReadings.changedNothing(tasks.size(), view, core.readings().takeInputsUsed());
        boolean isDue = now.nanos() >= nextStep || ports.busClock().now() >= device.due();
        long burstEnds = refresher.step(core.isButtonInUse() || outlet.isBusy(), now);
        long actionsDue = Math.min(commands.due(), Math.min(burstEnds, asker.step(now)));
        if (!changedNothing || isDue || status.hasNewsOfValues(now)) {
            draw(view, now);
            ports.wakeConnection().run();
        }
        long saveDue = saver.save(core.pages().scene(), core.readings().states(), this::snapshot, now);
        nextStep = Math.min(Math.min(view.nextChange(), actionsDue), Math.min(telemetry.due(), saveDue));
        return nextStep;
    }

    private void draw(View view, Now now) {
        Encoder.Encoded before = encoded;
        encoded = encoder.encode(view.cells(), before);
        device.show(encoder.image(encoded, view.cursor(), view.power()), view.light());
        long drawnAt = ports.busClock().now();
        if (messages.isRepairRequested()) {
            device.repair();
        }
        device.maintain();
        telemetry.substituted(encoded.newSubstitutes(before));

        Outbox outbox = ports.outbox();
        Status report = status.report(device, view, now);
        Screen screen = encoder.screen(encoded, view.cursor());
        outbox.show(report, screen);
        lastReport = new DisplayReport(report, screen);
        String troubleNow = status.trouble(report);
        if (!troubleNow.equals(trouble)) {
            trouble = troubleNow;
            troubleChanged.run();
        }
        messages.answer(outbox, report, drawnAt);
        if (now.nanos() >= telemetry.due()) {
            outbox.telemetry(telemetry.report(device.counters(), status.valuesFailing(now), now.nanos()));
        }
    }

    private Saved snapshot() {
        return Saved.of(core, config.get().content().values(), retained.snapshot());
    }

    /** Shuts the display down: drops the commands that have not started, saves the state, and waits for the disk. */
    void finish(Now now) {
        commands.close();
        saver.finish(snapshot(), now);
        core.readings().clear();
    }
}
