package lcdagent.daemon;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.state.StateSaver;
import lcdagent.device.Device;
import lcdagent.glass.Light;
import lcdagent.host.Host;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.platform.Clock;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Status;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.InputsUsed;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * A display's logic, without its thread. The caller passes on each event with the time, and then
 * calls {@link #step}. {@link DisplayThread} is that caller, and so is the seeded test of the whole display.
 */
final class Display {
    /**
     * The ways out.
     *
     * @param disk writes the state file
     * @param inbox takes a task for the display's thread, from any thread
     * @param clock only times the drawing, for the telemetry
     * @param memory for the large readings
     */
    record Ports(
            Device device,
            Outbox outbox,
            ActionOutlet.Ports actions,
            Executor disk,
            Consumer<Consumer<Now>> inbox,
            Clock clock,
            ReadingBudget.Share memory) {}

    /** All that a payload can change on the glass, and in the status apart from its values. */
    private record Look(List<Cell> cells, @Nullable Cursor cursor, Light light, Dimming dimming, String page) {}

    /** Home Assistant subscribes only once it has read the discovery message. */
    private static final long DISCOVERY_READ = TimeUnit.SECONDS.toNanos(1);

    private final Host host;
    private final Ports ports;
    private final Duration telemetryInterval;
    private final Telemetry telemetry;
    private final IncomingMessages processor;
    private final HeardTopics heard;
    private final OfflineNotice offline;
    private final StatusReporter status;
    private final StateSaver saver;
    private final ClockWatch clock;
    private final Encoder encoder;
    private final Asker asker;
    private final Refresher refresher;
    private final ActionOutlet outlet;
    private Encoder.Encoded encoded = Encoder.Encoded.NOTHING;
    private @Nullable Look shown;
    private boolean drew;
    private volatile InputsUsed interest = InputsUsed.NONE;
    private DisplayConfig config;
    private long telemetryDue = Now.NEVER;

    Display(Config shared, DisplayConfig config, Host host, String instance, Ports ports, Now now) {
        this.config = config;
        this.host = host;
        this.ports = ports;
        telemetryInterval = shared.telemetryInterval();
        Pages scheduler = new Pages(config.content(), host);
        telemetry = new Telemetry(config.id(), now.nanos());
        clock = new ClockWatch(now);
        saver = new StateSaver(
                shared.stateDir(), config.id(), shared.access() != null, ports.disk(), ports.inbox(), now);
        // The loss of an ask is not told, since it is sent again.
        asker = new Asker(
                config.content().values(),
                ask -> ports.actions().publisher().publish(ask.topic(), ask.payload(), false, _ -> {}));
        refresher = new Refresher(
                () -> this.config.content().values(), ports.actions().polls(), asker);
        outlet = new ActionOutlet(
                ports.actions(),
                ports.inbox(),
                refresher,
                (request, failure) -> processor().controls().failed(request, failure));
        processor = new IncomingMessages(controls(scheduler, now), saver, telemetry, ports.outbox(), now);
        heard = new HeardTopics(processor, ports.memory(), now);
        offline = new OfflineNotice(
                config,
                scheduler,
                shared.access() == null ? null : shared.access().brokers().getFirst(),
                now);
        status = new StatusReporter(config, instance, scheduler.failures());
        encoder = new Encoder(config.content().geometry(), config.content().font());
    }

    private Controls controls(Pages scheduler, Now now) {
        return new Controls(config.controls(), scheduler, outlet, now);
    }

    /** Commands go straight to the processor. */
    IncomingMessages processor() {
        return processor;
    }

    /** Returns the values that are new, or mean something else now. Their sources should tell again what they know. */
    List<Value> reconfigure(DisplayConfig next, Now now) {
        List<Value> added =
                next.content().valuesSpec().valuesNotIn(config.content().valuesSpec());
        config = next;
        Pages scheduler = new Pages(next.content(), host);
        processor.reconfigure(controls(scheduler, now), now);
        heard.reconfigured(next.content(), added);
        status.reconfigure(next, scheduler.failures());
        offline.reconfigure(next);
        asker.reconfigure(next.content().values(), added, now);
        return added;
    }

    /** Whether the payload may change the glass. One that cannot may wait a moment. Any thread may ask. */
    boolean isUrgent(Receipt receipt) {
        return receipt.origin == Origin.REPLAY || interest.isTouchedBy(receipt.updates());
    }

    void received(Receipt receipt, Now now) {
        heard.read(receipt, config.content(), now);
    }

    void failed(Source source, String reason, Now now) {
        processor.read(config.content().valuesSpec().failure(source, reason), Origin.LIVE, now);
    }

    void key(String name, boolean down, Now now) {
        offline.dismiss();
        processor.key(name, down, now);
    }

    void turn(int detents, long turnedAt, Now now) {
        offline.dismiss();
        processor.turn(detents, turnedAt, now);
    }

    void connected(Now now) {
        offline.connected();
        telemetry.connected();
        asker.connected(now);
        telemetryDue = now.nanos();
    }

    void down(String summary, Broker broker, Now now) {
        offline.down(summary, broker, now);
        heard.offline(now);
        processor.retained().newSession();
    }

    void outage(Outage outage) {
        offline.outage(outage);
    }

    /** An empty detail ends the problem. */
    void problem(Problem problem, String detail) {
        status.note(problem, detail);
    }

    void telemetryWanted(Now now) {
        telemetryDue = Math.min(telemetryDue, now.nanos() + DISCOVERY_READ);
    }

    void retainedChecked(Now now) {
        saver.retainedChecked(processor.retained().snapshot(), now);
    }

    /**
     * Draws, reports and saves what is due. Returns when to step again, unless an event comes first.
     *
     * @param onlyPayloads whether nothing is due and only payloads have come; it then draws and reports only if they
     *     change something
     */
    long step(Now now, boolean onlyPayloads) {
        if (clock.hasStepped(now)) {
            processor.clockStepped(now);
        }
        status.note(Problem.STATE_FILE, saver.trouble());
        status.note(Problem.HOME_ASSISTANT, offline.outage().detail());
        outlet.commands().step(now);
        Screenful view = offline.over(processor.render(now), now);
        Controls controls = processor.controls();
        interest = controls.scheduler().takeInterest();
        Scene scene = view.scene();
        Look look = new Look(view.cells(), view.cursor(), controls.light(), controls.dimming(scene), scene.page());
        drew = !onlyPayloads || !look.equals(shown) || status.hasNewsOfValues(scene);
        if (drew) {
            shown = look;
            draw(view);
        }
        long burstEnds = refresher.step(controls.isInUse() || outlet.isBusy(), now);
        long due = Math.min(Math.min(view.nextChange(), outlet.commands().due()), Math.min(burstEnds, asker.step(now)));
        if (now.nanos() >= telemetryDue) {
            ports.outbox()
                    .telemetry(telemetry.report(
                            ports.device().counters(),
                            Telemetry.failing(config.content().values(), scene),
                            ports.clock().now()));
            telemetryDue = now.after(telemetryInterval);
        }
        return Math.min(Math.min(due, telemetryDue), saver.save(processor.scene(), processor::snapshot, now));
    }

    /** Whether the last step drew and reported. If not, it left nothing to publish. */
    boolean drew() {
        return drew;
    }

    private void draw(Screenful view) {
        Device device = ports.device();
        Encoder.Encoded before = encoded;
        encoded = encoder.encode(view.cells(), before);
        device.show(
                encoder.image(encoded, view.cursor(), view.power()),
                processor.controls().light());
        long drawn = ports.clock().now();
        if (processor.takeRepairWish()) {
            device.repair();
        }
        device.maintain();
        telemetry.substituted(encoded.newSubstitutes(before));
        Status report = status.report(device, processor.controls(), view);
        ports.outbox().show(report, encoder.screen(encoded, view.cursor()));
        processor.drawn(report, drawn);
    }

    /** Saves what is left, and waits for the disk. */
    void finish(Now now) {
        outlet.commands().close();
        saver.finish(processor.snapshot(), now);
        ports.memory().release();
    }
}
