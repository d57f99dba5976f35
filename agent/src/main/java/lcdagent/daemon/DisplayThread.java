package lcdagent.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.config.FixedSettings;
import lcdagent.device.Device;
import lcdagent.device.Opener;
import lcdagent.messaging.client.ActionQueue;
import lcdagent.messaging.client.ClientSpec;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.client.Outbox;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.platform.Clock;
import lcdagent.platform.Heap;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Topics;
import lcdagent.screen.core.Event;
import lcdagent.screen.picture.ScreenPng;
import lcdagent.screen.readings.Value;
import lcdagent.sources.Sources;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Starts and stops one {@link Display} and its connection. The thread sleeps until a task comes or a change is due. */
final class DisplayThread {
    private final Clock clock = Clock.system();
    private final Inbox inbox = new Inbox();
    private final CommandThread commands;
    private final Display display;
    private final @Nullable DisplayClient client;
    private final Thread thread;

    /** When the thread began its present step, or {@link Now#NEVER} while it sleeps. */
    private volatile long workingSince = Now.NEVER;

    private boolean stopping;

    DisplayThread(Config file, DisplayConfig config, Opener opener, Display.Shared shared, Sources sources) {
        TroubleLog actionLog = new TroubleLog(config.id());
        commands = new CommandThread(config.id(), actionLog::warn);
        Topics topics = new Topics(file.prefix(), config.id());
        ActionQueue publishes = new ActionQueue(clock);
        Outbox outbox = new Outbox(topics, file.discoveryPrefix() == null ? null : file.imageInterval(), ScreenPng::of);
        ActionOutlet.Ports actions = new ActionOutlet.Ports(
                publishes::action, topics.button(), commands, sources::call, sources::refresh, actionLog::warn);
        Runnable wakeConnection = () -> connection().ifPresent(Connection::wake);
        display = new Display(
                file,
                config,
                shared,
                new Display.Ports(inbox, opener, outbox, wakeConnection, actions, clock, DisplayThread::now));
        ClientSpec spec = file.client(config, Agent.VERSION);
        client = spec == null
                ? null
                : new DisplayClient(spec, shared.instance(), display.retained(), outbox, publishes, display);
        thread = Thread.ofPlatform().daemon().name("display-" + config.id()).unstarted(this::run);
    }

    static Now now() {
        return new Now(Clock.system().now(), Instant.now());
    }

    Display display() {
        return display;
    }

    /** Returns the connection to the broker, or nothing if the configuration has no broker. */
    Optional<Connection> connection() {
        return Optional.ofNullable(client).map(DisplayClient::connection);
    }

    void start() {
        thread.start();
        connection().ifPresent(Connection::start);
    }

    private void run() {
        try (Device device = display.device();
                commands) {
            long due = 0;
            while (!stopping) {
                workingSince = Now.NEVER;
                List<Consumer<Now>> tasks = inbox.take(due - clock.now());
                Now now = now();
                workingSince = now.nanos();
                due = Math.min(display.step(tasks, now), device.due());
                Heap.trim();
            }
            display.finish(now());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            inbox.close();
        }
    }

    /** Gives the display a configuration with the same {@link FixedSettings}. The panel and the connection stay up. */
    void reload(DisplayConfig next) {
        inbox.post(now -> {
            List<Value> added = display.reload(next, now);
            if (client != null) {
                client.read(Value.topics(next.content().values()), Value.topics(added));
            }
        });
    }

    /** Returns whether the display's thread is healthy: asleep, or busy with one step for less than the given time. */
    boolean isAlive(Duration patience) {
        return thread.isAlive() && clock.now() - patience.toNanos() < workingSince;
    }

    /** Ends the thread and leaves the glass as it is, as a reload wants. */
    void stop() {
        inbox.post(_ -> stopping = true);
    }

    /** Draws what {@code on_stop} asks for, and then ends the thread. */
    void stopWithAgent() {
        display.post(new Event.Stopping());
        stop();
    }

    void awaitStop(Duration timeout) throws InterruptedException {
        thread.join(timeout);
    }
}
