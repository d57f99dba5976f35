package lcdagent.daemon;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.bus.Bus;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Clock;
import lcdagent.device.linux.Futexes;
import lcdagent.protocol.Topics;
import lcdagent.screen.pages.Host;

/** All the displays of one configuration, running. */
public final class Agent implements AutoCloseable {
    public static final String VERSION =
            requireNonNullElse(Agent.class.getPackage().getImplementationVersion(), "development");

    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    private static final int MANY_DISPLAYS = 20;
    /** Its own two, and Paho's three. */
    private static final int THREADS_PER_DISPLAY = 5;

    private final List<Display> displays;
    private final ExecutorService disk = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().daemon().name("state").factory());

    /**
     * Starts the displays. One whose hardware cannot be opened reports a fault and keeps trying, but if that is all of
     * them there is nothing to run, and this throws the first {@link BusException}.
     */
    public Agent(Config config, Host host, Function<DisplayConfig, Supplier<Bus>> hardware) {
        if (config.displays().size() > MANY_DISPLAYS) {
            Futexes.sizeFor(THREADS_PER_DISPLAY * config.displays().size());
        }
        String instance = host.name() + "/"
                + Integer.toHexString(ThreadLocalRandom.current().nextInt(1 << 24));
        displays = config.displays().stream()
                .map(display ->
                        new Display(config, display, hardware.apply(display), host, instance, disk, Clock.system()))
                .toList();
        List<String> failures = new ArrayList<>();
        for (Display display : displays) {
            try {
                display.claim();
            } catch (BusException e) {
                failures.add(display.id() + ": " + e.getMessage());
            }
        }
        if (failures.size() == displays.size()) {
            throw new BusException(failures.getFirst());
        }
        displays.forEach(Display::start);
    }

    /** It has no slash, which would keep Mosquitto's pattern rules from applying. */
    public static String clientId(Topics topics) {
        return "lcd-agent." + topics.prefix().replace('/', '.') + "." + topics.id();
    }

    /** The ids of the displays whose loop has died, or has been stuck for longer than this. */
    public List<String> stalled(Duration patience) {
        return displays.stream()
                .filter(display -> !display.isAlive(patience))
                .map(Display::id)
                .toList();
    }

    /** Says offline, then applies and saves all that the broker was told had arrived. */
    @Override
    public void close() {
        displays.forEach(display -> display.connection().stop());
        displays.forEach(display -> display.connection().close());
        displays.forEach(Display::stop);
        long deadline = System.nanoTime() + STOP_TIMEOUT.toNanos();
        try {
            for (Display display : displays) {
                display.awaitStop(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        disk.shutdown();
    }
}
