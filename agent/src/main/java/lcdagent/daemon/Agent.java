package lcdagent.daemon;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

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
import java.util.function.Function;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Opener;
import lcdagent.device.bus.BusException;
import lcdagent.host.Host;
import lcdagent.messaging.client.Problem;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.platform.Futexes;
import lcdagent.screen.readings.Value;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.Sources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All the displays of one configuration, running. */
public final class Agent implements AutoCloseable {
    public static final String VERSION =
            requireNonNullElse(Agent.class.getPackage().getImplementationVersion(), "development");

    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    /** Each look wakes a thread, which adds to the CPU that an idle agent takes. */
    private static final int CLOCK_WATCH_SECONDS = 5;

    private static final int MANY_DISPLAYS = 20;
    /** The display's thread, its connection's, and Paho's three. */
    private static final int THREADS_PER_DISPLAY = 5;

    private static final Logger LOG = LoggerFactory.getLogger(Agent.class);

    private final Host host;
    private final Function<DisplayConfig, Opener> hardware;
    private final String instance;
    private final Map<String, DisplayThread> displays = new LinkedHashMap<>();
    private final Sources sources = new Sources(new CommandRunner(), VERSION);
    private final ReadingBudget budget = new ReadingBudget();
    private final ScheduledExecutorService disk = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("state").factory());

    /** For the disk's thread, which must not take this object's lock: a stop holds the lock and waits for the disk. */
    private volatile List<DisplayThread> running = List.of();

    /**
     * Starts the displays. A display whose hardware cannot be opened reports a fault and keeps trying. If no display's
     * can be opened, the first {@link BusException} is thrown.
     */
    public Agent(Config config, Host host, Function<DisplayConfig, Opener> hardware) {
        this.host = host;
        this.hardware = hardware;
        instance = host.name() + "/"
                + Integer.toHexString(ThreadLocalRandom.current().nextInt(1 << 24));
        List<DisplayThread> all = add(config);
        List<String> failures = new ArrayList<>();
        for (DisplayThread display : all) {
            try {
                display.claim();
            } catch (BusException e) {
                failures.add(display.id() + ": " + e.getMessage());
            }
        }
        if (failures.size() == all.size()) {
            throw new BusException(failures.getFirst());
        }
        all.forEach(DisplayThread::start);
        wakeOnClockSteps();
        follow(config);
    }

    private void follow(Config config) {
        Map<DisplayThread, List<Value>> values = new HashMap<>();
        for (DisplayConfig display : config.displays()) {
            values.put(
                    requireNonNull(displays.get(display.id())),
                    display.content().values());
        }
        sources.follow(values, config.homeAssistant());
    }

    /** The displays sleep by the monotonic clock, and would show the old time until their next change. */
    @SuppressWarnings("FutureReturnValueIgnored") // It ends with the executor.
    private void wakeOnClockSteps() {
        ClockWatch clock = new ClockWatch(DisplayThread.now());
        disk.scheduleWithFixedDelay(
                () -> {
                    if (clock.hasStepped(DisplayThread.now())) {
                        running.forEach(DisplayThread::wake);
                    }
                },
                CLOCK_WATCH_SECONDS,
                CLOCK_WATCH_SECONDS,
                TimeUnit.SECONDS);
    }

    /** Makes the displays that are not running yet. */
    private List<DisplayThread> add(Config config) {
        if (config.displays().size() > MANY_DISPLAYS) {
            Futexes.sizeFor(THREADS_PER_DISPLAY * config.displays().size());
        }
        List<DisplayThread> added = new ArrayList<>();
        for (DisplayConfig wanted : config.displays()) {
            if (!displays.containsKey(wanted.id())) {
                added.add(new DisplayThread(
                        config, wanted, hardware.apply(wanted), host, instance, disk, sources, budget));
                displays.put(wanted.id(), added.getLast());
            }
        }
        running = List.copyOf(displays.values());
        return added;
    }

    /** Takes up another configuration. Displays stop before any starts, since a new one may be given their lines. */
    public synchronized void reload(Config config) {
        if (disk.isShutdown()) {
            return;
        }
        Map<String, DisplayThread> leaving = new LinkedHashMap<>(displays);
        for (DisplayConfig wanted : config.displays()) {
            DisplayThread display = displays.get(wanted.id());
            if (display != null && display.fixed().equals(wanted.fixed())) {
                display.reconfigure(wanted);
                leaving.remove(wanted.id());
            }
        }
        stop(leaving.values());
        displays.keySet().removeAll(leaving.keySet());
        for (DisplayThread display : add(config)) {
            if (leaving.containsKey(display.id())) {
                LOG.info("{}: restarting, since its wiring or its connection has changed", display.id());
            }
            display.start();
        }
        follow(config);
    }

    /** Says in each status why the configuration on disk is not the one in use. The next good reload clears it. */
    public synchronized void reloadFailed(String detail) {
        displays.values().forEach(display -> display.problem(Problem.CONFIGURATION, detail));
    }

    /** The ids of the displays whose loop has died, or has been stuck for longer than the patience. */
    public synchronized List<String> stalled(Duration patience) {
        return displays.values().stream()
                .filter(display -> !display.isAlive(patience))
                .map(DisplayThread::id)
                .toList();
    }

    /** Says offline, then applies and saves every message that has been acknowledged. */
    @Override
    public synchronized void close() {
        stop(displays.values());
        sources.close();
        displays.clear();
        disk.shutdown();
    }

    private static void stop(Collection<DisplayThread> displays) {
        displays.forEach(display -> display.connection().ifPresent(Connection::stop));
        displays.forEach(display -> display.connection().ifPresent(Connection::close));
        displays.forEach(DisplayThread::stop);
        long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
        try {
            for (DisplayThread display : displays) {
                display.awaitStop(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
