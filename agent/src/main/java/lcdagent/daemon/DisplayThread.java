package lcdagent.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.config.FixedSettings;
import lcdagent.device.Device;
import lcdagent.device.Opener;
import lcdagent.device.bus.BusException;
import lcdagent.device.keys.KeyListener;
import lcdagent.host.Host;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.messaging.client.ClientSpec;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.retained.Delivery;
import lcdagent.platform.Clock;
import lcdagent.platform.Heap;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Command;
import lcdagent.protocol.Result;
import lcdagent.protocol.Topics;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.sources.Sources;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** The thread that runs one {@link Display}. It sleeps until an event comes to its inbox, or a change is due. */
final class DisplayThread implements DisplayClient.Listener, KeyListener, Source.Listener {
    private final Clock clock = Clock.system();
    private final Inbox inbox = new Inbox();
    private final Device device;
    private final Display core;
    private final CommandThread commands;
    private final @Nullable DisplayClient client;
    private final Thread thread;
    private volatile DisplayConfig config;
    private volatile long workingSince = Now.NEVER;
    private boolean stopping;

    /** How many of the tasks in hand were payloads for values. */
    private int payloads;

    DisplayThread(
            Config shared,
            DisplayConfig config,
            Opener opener,
            Host host,
            String instance,
            Executor disk,
            Sources sources,
            ReadingBudget budget) {
        this.config = config;

        TroubleLog actionLog = new TroubleLog(config.id());
        commands = new CommandThread(config.id(), actionLog::warn);
        device = new Device(config.hardware(), opener, this, this::wake, clock);
        Topics topics = new Topics(shared.prefix(), config.id());
        ActionQueue actions = new ActionQueue(clock);
        Outbox outbox =
                new Outbox(topics, shared.discoveryPrefix() == null ? null : shared.imageInterval(), ScreenPng::of);
        Display.Ports ports = new Display.Ports(
                device,
                outbox,
                new ActionOutlet.Ports(
                        actions::action, topics.button(), commands, sources::call, sources::refresh, actionLog::warn),
                disk,
                inbox::post,
                clock,
                budget.share());
        core = new Display(shared, config, host, instance, ports, now());

        ClientSpec spec = shared.client(config, Agent.VERSION);
        client = spec == null
                ? null
                : new DisplayClient(spec, instance, core.processor().retained(), outbox, actions, this);
        thread = Thread.ofPlatform().daemon().name("display-" + config.id()).unstarted(this::run);
    }

    /** For a configuration with the same {@link FixedSettings}. The panel and the connection stay up. */
    void reconfigure(DisplayConfig next) {
        inbox.post(now -> {
            config = next;
            List<Value> added = core.reconfigure(next, now);

            if (client != null) {
                client.read(Value.topics(values()), Value.topics(added));
            }
        });
    }

    String id() {
        return config.id();
    }

    FixedSettings fixed() {
        return config.fixed();
    }

    private List<Value> values() {
        return config.content().values();
    }

    /** Empty if there is no broker. */
    Optional<Connection> connection() {
        return Optional.ofNullable(client).map(DisplayClient::connection);
    }

    /** Throws {@link BusException}. Only before the start. */
    void claim() {
        device.claim();
    }

    void start() {
        thread.start();
        connection().ifPresent(Connection::start);
    }

    /** Whether the thread is asleep, or has been at its present work for less than the patience. */
    boolean isAlive(Duration patience) {
        return thread.isAlive() && clock.now() - patience.toNanos() < workingSince;
    }

    void wake() {
        inbox.post(_ -> {});
    }

    void stop() {
        inbox.post(_ -> stopping = true);
    }

    void awaitStop(Duration timeout) throws InterruptedException {
        thread.join(timeout);
    }

    static Now now() {
        return new Now(Clock.system().now(), Instant.now());
    }

    private void run() {
        try (device;
                commands) {
            long due = 0;
            while (!stopping) {
                workingSince = Now.NEVER;
                List<Consumer<Now>> tasks = inbox.take(due - clock.now());
                Now now = now();
                workingSince = now.nanos();
                payloads = 0;
                tasks.forEach(task -> task.accept(now));
                boolean onlyPayloads = payloads == tasks.size() && now.nanos() < due;
                due = Math.min(core.step(now, onlyPayloads), device.due());
                if (core.drew()) {
                    connection().ifPresent(Connection::wake);
                }
                Heap.trim();
            }
            core.finish(now());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            inbox.close();
        }
    }

    @Override
    public void command(Delivery delivery, Command command, int size) {
        inbox.put(now -> core.processor().receive(delivery, command, now), size);
    }

    @Override
    public void unreadable(Result result, int size) {
        inbox.put(now -> core.processor().refuse(result, now), size);
    }

    @Override
    public void reading(String topic, byte[] payload, boolean retained) {
        received(new Source.Topic(topic), payload, retained ? Origin.REPLAY : Origin.LIVE);
    }

    @Override
    public void received(Source source, byte[] payload, Origin origin) {
        Receipt receipt = new Receipt(config.content(), source, payload, origin, Instant.now());
        inbox.put(
                now -> {
                    payloads++;
                    core.received(receipt, now);
                },
                payload.length,
                core.isUrgent(receipt));
    }

    @Override
    public void failed(Source source, String reason) {
        inbox.post(now -> core.failed(source, reason, now));
    }

    @Override
    public void outage(Outage outage) {
        inbox.post(_ -> core.outage(outage));
    }

    @Override
    public void connected() {
        inbox.post(core::connected);
    }

    @Override
    public void down(String summary, Broker broker) {
        inbox.post(now -> core.down(summary, broker, now));
    }

    @Override
    public void problem(Problem problem, String detail) {
        inbox.post(_ -> core.problem(problem, detail));
    }

    @Override
    public void telemetryWanted() {
        inbox.post(core::telemetryWanted);
    }

    @Override
    public void retainedChecked() {
        inbox.post(core::retainedChecked);
    }

    @Override
    public void key(String name, boolean down) {
        inbox.post(now -> core.key(name, down, now));
    }

    @Override
    public void cancel(String name) {
        inbox.post(_ -> core.processor().controls().cancel(name));
    }

    @Override
    public void turn(int detents) {
        long turnedAt = clock.now();
        inbox.post(now -> core.turn(detents, turnedAt, now));
    }
}
