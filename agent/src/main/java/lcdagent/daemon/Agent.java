package lcdagent.daemon;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Opener;
import lcdagent.device.bus.BusException;
import lcdagent.host.Host;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.platform.Futexes;
import lcdagent.platform.Interpreter;
import lcdagent.screen.readings.Value;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.Sources;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts, reloads and stops all the displays of one configuration. */
public final class Agent implements AutoCloseable {
    public static final String VERSION =
            requireNonNullElse(Agent.class.getPackage().getImplementationVersion(), "development");

    private static final Duration STOP_TIMEOUT = Interpreter.allow(Duration.ofSeconds(10));
    private static final Duration STUCK_AFTER = Duration.ofSeconds(15);

    /** How often the agent checks whether the wall clock was set. Each check wakes a thread, which costs idle CPU. */
    private static final int CLOCK_WATCH_SECONDS = 5;

    private static final int MANY_DISPLAYS = 20;
    /** Each display has five threads: its own, one for its connection, and three in the MQTT library Paho. */
    private static final int THREADS_PER_DISPLAY = 5;

    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);

    private final Function<DisplayConfig, Opener> hardware;
    private final Display.Shared shared;
    private final Map<String, DisplayThread> displays = new LinkedHashMap<>();
    private final Sources sources = new Sources(new CommandRunner(), VERSION);

    private final ScheduledExecutorService disk = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("state").factory());

    /**
     * A copy of the list of displays that the disk's thread can read without the agent's lock. A stop holds that lock
     * while it waits for the disk's thread, so taking the lock there would deadlock.
     */
    private volatile List<DisplayThread> running = List.of();

    private volatile Runnable troubleListener = () -> {};
    private @Nullable StatusSocket statusSocket;

    /**
     * Starts the displays. A display whose hardware cannot be opened reports a fault and keeps trying. If the hardware
     * of every display fails to open, a {@link BusException} reports the first failure.
     */
    public Agent(Config config, Host host, Function<DisplayConfig, Opener> hardware) {

        this.hardware = hardware;
        String instance = host.name() + "/"
                + Integer.toHexString(ThreadLocalRandom.current().nextInt(1 << 24));
        shared = new Display.Shared(host, instance, disk, new ReadingBudget(), () -> troubleListener.run());
        List<DisplayThread> all = add(config);
        List<String> failures = new ArrayList<>();
        for (DisplayThread thread : all) {
            Display display = thread.display();
            try {
                display.device().claim();
            } catch (BusException e) {
                failures.add(display.config().id() + ": " + e.getMessage());
            }
        }
        if (failures.size() == all.size()) {
            throw new BusException(failures.getFirst());
        }
        all.forEach(DisplayThread::start);
        wakeOnClockSteps();
        connectSources(config);
        answerStatusAt(statusSocketFile(config));
    }

    /** Returns the socket file for the {@code status} command, or null if that command can ask a broker instead. */
    private static @Nullable Path statusSocketFile(Config config) {
        return config.access() != null
                ? null
                : config.stateDir().resolve(config.displays().getFirst().id() + StatusSocket.SUFFIX);
    }

    /** Moves the socket for {@code status} to this file. Null closes the socket. */
    private void answerStatusAt(@Nullable Path file) {
        if (statusSocket != null) {
            if (statusSocket.file().equals(file)) {
                return;
            }
            statusSocket.close();
        }
        statusSocket = file == null ? null : StatusSocket.open(file, this::reports);
    }

    /** Returns each display's latest report. A display whose thread is stuck is left out, since its report is old. */
    private List<DisplayReport> reports() {
        return running.stream()
                .filter(thread -> thread.isAlive(STUCK_AFTER))
                .flatMap(thread -> Stream.ofNullable(thread.display().lastReport()))
                .toList();
    }

    /** Has the listener run, on any thread, whenever {@link #troubles} may have changed. */
    public void onTroubleChange(Runnable listener) {
        troubleListener = listener;
    }

    /** Returns a line for each display that has any trouble. */
    public List<String> troubles() {
        return running.stream()
                .map(DisplayThread::display)
                .filter(display -> !display.trouble().isEmpty())
                .map(display -> display.config().id() + ": " + display.trouble())
                .toList();
    }

    private void connectSources(Config config) {
        Map<Display, List<Value>> values = new HashMap<>();
        for (DisplayConfig display : config.displays()) {
            values.put(
                    requireNonNull(displays.get(display.id())).display(),
                    display.content().values());
        }
        sources.configure(values, config.homeAssistant());
    }

    /**
     * Wakes every display when the wall clock is set. The displays sleep by the monotonic clock, and would otherwise
     * show the old time until their next change.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The periodic task ends when its executor shuts down.
    private void wakeOnClockSteps() {
        ClockWatch clock = new ClockWatch(DisplayThread.now());
        disk.scheduleWithFixedDelay(
                () -> {
                    if (clock.hasStepped(DisplayThread.now())) {
                        running.forEach(thread -> thread.display().wake());
                    }
                },
                CLOCK_WATCH_SECONDS,
                CLOCK_WATCH_SECONDS,
                TimeUnit.SECONDS);
    }

    /** Creates each configured display that is not running yet, and returns the new ones without starting them. */
    private List<DisplayThread> add(Config config) {
        if (config.displays().size() > MANY_DISPLAYS) {
            Futexes.sizeFor(THREADS_PER_DISPLAY * config.displays().size());
        }
        List<DisplayThread> added = new ArrayList<>();
        for (DisplayConfig wanted : config.displays()) {
            if (!displays.containsKey(wanted.id())) {
                added.add(new DisplayThread(config, wanted, hardware.apply(wanted), shared, sources));
                displays.put(wanted.id(), added.getLast());
            }
        }
        running = List.copyOf(displays.values());
        return added;
    }

    /**
     * Switches to a new configuration. Displays that must stop do so before any new display starts, since a new display
     * may be given the GPIO lines of an old one.
     */
    public synchronized void reload(Config config) {
        if (disk.isShutdown()) {
            return;
        }
        Map<String, DisplayThread> leaving = new LinkedHashMap<>(displays);
        for (DisplayConfig wanted : config.displays()) {
            DisplayThread thread = displays.get(wanted.id());
            if (thread != null && thread.display().config().fixed().equals(wanted.fixed())) {
                thread.reload(wanted);
                leaving.remove(wanted.id());
            }
        }
        stop(leaving.values(), DisplayThread::stop);
        displays.keySet().removeAll(leaving.keySet());
        for (DisplayThread thread : add(config)) {
            String id = thread.display().config().id();
            if (leaving.containsKey(id)) {
                LOG.info("{}: restarting, since its wiring or its connection has changed", id);
            }
            thread.start();
        }
        connectSources(config);
        answerStatusAt(statusSocketFile(config));
    }

    /**
     * Puts in each display's status why the configuration file could not be reloaded. A good reload clears the text.
     */
    public synchronized void reloadFailed(String detail) {
        displays.values().forEach(thread -> thread.display().problem(Problem.CONFIGURATION, detail));
    }

    /** Returns the ids of the displays whose thread has died, or has been stuck for longer than the given time. */
    public synchronized List<String> stalled(Duration patience) {
        return displays.entrySet().stream()
                .filter(entry -> !entry.getValue().isAlive(patience))
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * Stops every display. Each one publishes that it is offline, then applies and saves the messages it has accepted.
     */
    @Override
    public synchronized void close() {
        answerStatusAt(null);
        stop(displays.values(), DisplayThread::stopWithAgent);
        sources.close();
        displays.clear();
        disk.shutdown();
    }

    private static void stop(Collection<DisplayThread> threads, Consumer<DisplayThread> stopOne) {
        threads.forEach(thread -> thread.connection().ifPresent(Connection::stop));
        threads.forEach(thread -> thread.connection().ifPresent(Connection::close));
        threads.forEach(stopOne);
        long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
        try {
            for (DisplayThread thread : threads) {
                thread.awaitStop(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
