package lcdagent.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.state.StateFile;
import lcdagent.device.Device;
import lcdagent.device.Opener;
import lcdagent.device.keys.KeyListener;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.retained.Delivery;
import lcdagent.platform.Clock;
import lcdagent.platform.Heap;
import lcdagent.protocol.Command;
import lcdagent.protocol.Result;
import lcdagent.protocol.Status;
import lcdagent.protocol.Topics;
import lcdagent.screen.charset.Encoder;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.pages.Host;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.PageScheduler;
import lcdagent.screen.pages.View;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;

/** The thread that owns one display's scene and hardware. It sleeps until a message comes or a change is due. */
final class Display implements DisplayClient.Listener, KeyListener, Source.Listener {
    private final Host host;
    private final long telemetryInterval;
    private final Clock clock = Clock.system();
    private final Device device;
    private final Inbox inbox = new Inbox();
    private final Outbox outbox;
    private final ActionQueue actions;
    private final DisplayClient client;
    private final Telemetry telemetry;
    private final CommandProcessor processor;
    private final OfflineNotice offline;
    private final StatusReporter status;
    private final StateSaver saver;
    private final Thread thread;
    private final Encoder encoder;
    private Encoder.Encoded encoded = Encoder.Encoded.NOTHING;
    private volatile DisplayConfig config;
    private long telemetryDue = Now.NEVER;
    private boolean stopping;
    private volatile long workingSince = Now.NEVER;

    Display(Config shared, DisplayConfig config, Opener opener, Host host, String instance, ExecutorService disk) {
        this.config = config;
        this.host = host;
        telemetryInterval = shared.telemetryInterval().toNanos();
        Now now = now();
        PageScheduler scheduler = new PageScheduler(config.content(), host);
        StateFile file = new StateFile(shared.stateDir(), config.id());
        device = new Device(config.hardware(), opener, this, () -> inbox.post(_ -> {}), clock);
        Topics topics = new Topics(shared.prefix(), config.id());
        actions = new ActionQueue(topics, clock, this::actionLost);
        outbox = new Outbox(topics, shared.discoveryPrefix() == null ? null : shared.imageInterval(), ScreenPng::of);
        telemetry = new Telemetry(config.id(), now.nanos());
        saver = new StateSaver(file, disk, detail -> problem(Problem.STATE_FILE, detail));
        processor =
                new CommandProcessor(controls(scheduler, now), file.load(now), telemetry, outbox, saver::changed, now);
        client = new DisplayClient(
                shared.client(config, Agent.VERSION), instance, processor.retained(), outbox, actions, this);
        offline = new OfflineNotice(config, scheduler, shared.access().brokers().getFirst(), now);
        status = new StatusReporter(config, instance, scheduler.failures());
        encoder = new Encoder(config.content().geometry(), config.content().font());
        thread = Thread.ofPlatform().daemon().name("display-" + config.id()).unstarted(this::run);
    }

    private Controls controls(PageScheduler scheduler, Now now) {
        return new Controls(
                config.controls(),
                scheduler,
                new ActionOutlet(actions, config.controls().bindings()),
                now);
    }

    /** For a configuration with the same {@link FixedSettings}. The panel and the connection stay up. */
    void reconfigure(DisplayConfig next) {
        inbox.post(now -> {
            List<Value> before = config.content().values();
            config = next;
            PageScheduler scheduler = new PageScheduler(next.content(), host);
            processor.reconfigure(controls(scheduler, now), now);
            status.reconfigure(next, scheduler.failures());
            offline.reconfigure(next);
            List<Value> values = next.content().values();
            client.read(
                    Value.topics(values),
                    Value.topics(values.stream()
                            .filter(value -> before.stream().noneMatch(value::isSameAs))
                            .toList()));
        });
    }

    String id() {
        return config.id();
    }

    Connection connection() {
        return client.connection();
    }

    /** Throws {@link BusException}. Only before the start. */
    void claim() {
        device.claim();
    }

    void start() {
        thread.start();
        connection().start();
    }

    /** Whether the loop is asleep, or has been at its present work for less than this. */
    boolean isAlive(Duration patience) {
        return thread.isAlive() && clock.now() - patience.toNanos() < workingSince;
    }

    void stop() {
        inbox.post(_ -> stopping = true);
    }

    void awaitStop(Duration timeout) throws InterruptedException {
        thread.join(timeout);
    }

    private Now now() {
        return new Now(clock.now(), Instant.now());
    }

    private void run() {
        try (device) {
            long due = 0;
            while (!stopping) {
                workingSince = Now.NEVER;
                List<Consumer<Now>> tasks = inbox.take(due - clock.now());
                Now now = now();
                workingSince = now.nanos();
                tasks.forEach(task -> task.accept(now));
                due = Math.min(draw(now), maintain());
                connection().wake();
                Heap.trim();
            }
            saver.finish(processor.snapshot(), now());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            inbox.close();
        }
    }

    @Override
    public void command(Delivery delivery, Command command, int size) {
        inbox.put(now -> processor.receive(delivery, command, now), size);
    }

    @Override
    public void unreadable(Result result, int size) {
        inbox.put(now -> processor.refuse(result, now), size);
    }

    @Override
    public void reading(String topic, byte[] payload, boolean retained) {
        received(new Source.Topic(topic), payload, retained);
    }

    @Override
    public void failed(Source source, String reason) {
        inbox.post(now -> processor.read(config.content().failure(source, reason), false, now));
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public void received(Source source, byte[] payload, boolean retained) {
        DisplayConfig then = config;
        Map<String, Update> updates = then.content().extract(source, payload, Instant.now());
        if (!updates.isEmpty()) {
            inbox.put(
                    now -> {
                        // A reload may have come in between.
                        boolean current = then == config;
                        if (processor.read(
                                current ? updates : config.content().extract(source, payload, now.wall()),
                                retained,
                                now)) {
                            saver.readingCame(now);
                        }
                    },
                    payload.length);
        }
    }

    @Override
    public void connected() {
        inbox.post(now -> {
            offline.connected();
            telemetry.connected();
            telemetryDue = now.nanos();
        });
    }

    @Override
    public void down(String summary, Broker broker) {
        inbox.post(now -> offline.down(summary, broker, now));
        inbox.post(_ -> processor.retained().newSession());
    }

    @Override
    public void problem(Problem problem, String detail) {
        inbox.post(_ -> status.note(problem, detail));
        if (problem == Problem.STATE_FILE && !detail.isEmpty()) {
            inbox.post(saver::changed);
        }
    }

    @Override
    public void telemetryWanted() {
        // Home Assistant subscribes only once it has read the discovery message.
        inbox.post(now -> telemetryDue = Math.min(telemetryDue, now.nanos() + TimeUnit.SECONDS.toNanos(1)));
    }

    @Override
    public void retainedChecked() {
        inbox.post(saver::changed);
    }

    @Override
    public void key(String name, boolean down) {
        inbox.post(now -> {
            offline.dismiss();
            processor.key(name, down, now);
        });
    }

    @Override
    public void turn(int detents) {
        inbox.post(now -> {
            offline.dismiss();
            processor.turn(detents, now);
        });
    }

    private void actionLost() {
        inbox.post(_ -> processor.controls().notSent());
    }

    /** Brings the glass up to date, and returns when it next needs attention. */
    private long draw(Now now) {
        View view = offline.over(processor.render(now), now);
        Encoder.Encoded before = encoded;
        encoded = encoder.encode(view.cells(), before);

        device.show(
                encoder.image(encoded, view.cursor(), view.power()),
                processor.controls().light());
        long drawn = clock.now();
        if (processor.takeRepairWish()) {
            device.repair();
        }
        device.maintain();
        telemetry.substituted(encoded.newSubstitutes(before));
        Status report = status.report(device, processor.controls(), view);
        outbox.show(report, encoder.screen(encoded, view.cursor()));
        processor.drawn(report, drawn);
        return Math.min(view.nextChange(), device.due());
    }

    /** Reports and saves when that is due, and returns when it next is. */
    private long maintain() {
        Now now = now();
        if (now.nanos() >= telemetryDue) {
            outbox.telemetry(telemetry.report(device.counters(), now.nanos()));
            telemetryDue = now.nanos() + telemetryInterval;
        }

        saver.notice(processor.content(), now);
        if (now.nanos() >= saver.due()) {
            saver.save(processor.snapshot(), now);
        }
        return Math.min(telemetryDue, saver.due());
    }
}
