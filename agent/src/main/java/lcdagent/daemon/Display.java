package lcdagent.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.function.Supplier;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.state.StateFile;
import lcdagent.daemon.telemetry.Telemetry;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.Clock;
import lcdagent.device.hd44780.Health;
import lcdagent.device.hd44780.Panel;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.protocol.Command;
import lcdagent.protocol.Result;
import lcdagent.protocol.Topics;
import lcdagent.screen.pages.Host;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.PageScheduler;
import lcdagent.screen.pages.View;

/** The thread that owns one display's scene and panel. It sleeps until a message comes or a change is due. */
final class Display {
    private final DisplayConfig config;
    private final long telemetryInterval;
    private final Clock clock;
    private final Panel panel;
    private final Inbox inbox = new Inbox();
    private final Outbox outbox;
    private final Link link;
    private final Telemetry telemetry;
    private final CommandProcessor intake;
    private final OfflineNotice outage;
    private final StatusReporter troubles;
    private final StateSaver saver;
    private final Thread thread;
    private Glass glass;
    private long telemetryDue = Now.NEVER;
    private boolean stopping;
    private volatile long workingSince = Now.NEVER;

    Display(
            Config shared,
            DisplayConfig config,
            Supplier<Bus> opener,
            Host host,
            String instance,
            ExecutorService disk,
            Clock clock) {
        this.config = config;
        this.clock = clock;
        telemetryInterval = shared.telemetryInterval().toNanos();
        Now now = now();
        PageScheduler director = new PageScheduler(config.content(), host);
        StateFile file = new StateFile(shared.stateDir(), config.id());
        panel = new Panel(config.panel(), config.place(), opener, clock);
        outbox = new Outbox(
                new Topics(shared.prefix(), config.id()),
                shared.discoveryPrefix() == null ? null : shared.imageInterval());
        link = new Link(shared, config, instance, inbox, outbox, clock);
        telemetry = new Telemetry(config.id(), now.nanos());
        intake = new CommandProcessor(director, file.load(now), telemetry, outbox, now);
        outage = new OfflineNotice(config, director, shared.access().brokers().getFirst(), now);
        troubles = new StatusReporter(config, instance);
        saver = new StateSaver(file, disk, inbox);
        glass = Glass.blank(config.content());
        thread = Thread.ofPlatform().daemon().name("display-" + config.id()).unstarted(this::run);
    }

    String id() {
        return config.id();
    }

    Connection connection() {
        return link.connection();
    }

    /** Throws {@link BusException}. Only before the start. */
    void claim() {
        panel.claim();
    }

    void start() {
        thread.start();
        link.connection().start();
    }

    /** Whether the loop is asleep, or has been at its present work for less than this. */
    boolean isAlive(Duration patience) {
        return thread.isAlive() && clock.now() - patience.toNanos() < workingSince;
    }

    void stop() {
        inbox.post(new Event.Stop());
    }

    void awaitStop(Duration timeout) throws InterruptedException {
        thread.join(timeout);
    }

    private Now now() {
        return new Now(clock.now(), Instant.now());
    }

    private void run() {
        try (panel) {
            long due = 0;
            while (!stopping) {
                workingSince = Now.NEVER;
                List<Event> events = inbox.take(due - clock.now());
                Now now = now();
                workingSince = now.nanos();
                events.forEach(event -> handle(event, now));
                due = Math.min(draw(now), maintain());
                link.connection().wake();
                Heap.trim();
            }
            saver.finish(intake.snapshot(), now());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            inbox.close();
        }
    }

    private void handle(Event event, Now now) {
        switch (event) {
            case Event.Received(Event.Envelope envelope, Command command) -> intake.receive(envelope, command, now);
            case Event.Unreadable(Event.Envelope envelope, Result result) -> intake.refuse(envelope, result);
            case Event.Read read -> intake.read(read, now);
            case Event.Connecting() -> intake.newSession();
            case Event.Connected() -> {
                outage.connected();
                telemetry.connected();
                telemetryDue = now.nanos();
            }
            case Event.Down down -> outage.down(down, now);
            case Event.Asking(List<String> topics) -> intake.asking(topics);
            case Event.Answered(List<String> topics) -> intake.answered(topics);
            case Event.Trouble trouble -> {
                troubles.note(trouble);
                if (trouble.kind() == Event.Trouble.Kind.STATE_FILE
                        && !trouble.detail().isEmpty()) {
                    saver.changed(now);
                }
            }
            case Event.Stop() -> stopping = true;
        }
    }

    /** Brings the glass up to date, and returns when it next needs attention. */
    private long draw(Now now) {
        View view = outage.over(intake.render(now), now);
        Glass before = glass;
        glass = before.then(view);
        panel.show(glass.image(view.power(), view.backlight()));
        long drawn = clock.now();
        if (intake.takeRepairWish() || drawn >= panel.repairDue()) {
            panel.repair();
        }
        telemetry.substituted(glass.encoded().newSubstitutes(before.encoded()));
        outbox.show(troubles.status(panel, view), glass);
        intake.drawn(!(panel.health() instanceof Health.Fault), drawn);
        return Math.min(view.nextChange(), panel.repairDue());
    }

    /** Reports and saves when that is due, and returns when it next is. */
    private long maintain() {
        Now now = now();
        if (now.nanos() >= telemetryDue) {
            outbox.telemetry(telemetry.report(panel.counters(), now.nanos()));
            telemetryDue = now.nanos() + telemetryInterval;
        }
        if (intake.takeChange()) {
            saver.changed(now);
        }
        if (now.nanos() >= saver.due()) {
            saver.save(intake.snapshot(), now);
        }
        return Math.min(telemetryDue, saver.due());
    }
}
