package lcdagent.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.testing.Launched;
import lcdagent.testing.Resources;
import lcdagent.testing.TestBroker;

/** A fleet and its console on three nodes, of which one is killed amid a stream of broadcasts. */
final class ClusterBench {
    private static final int PER_NODE = Integer.getInteger("lcdagent.displays", 300) / Cluster.NODES;
    private static final int DISPLAYS = PER_NODE * Cluster.NODES;
    private static final int STREAM = 20;
    private static final Duration STREAM_GAP = Duration.ofMillis(500);

    private final Path folder;
    private final int http = TestBroker.freePort();
    private final Tap.Counts wire = new Tap.Counts();
    private final FleetTally tally = new FleetTally();
    private final Resources running = new Resources();
    private final List<List<String>> frames = Workloads.dashboard(STREAM + 2);
    private int sent;

    ClusterBench(Path folder) {
        this.folder = folder;
    }

    void run() throws Exception {
        if (Cluster.libraries().isEmpty()) {
            throw new IllegalStateException("The part cluster needs ejabberd; install Debian's package.");
        }
        try (Cluster cluster = new Cluster()) {
            cluster.start(folder);
            try (Session session = tally.listen(cluster.access(2))) {
                launch(cluster);
                measure(cluster, session);
            } finally {
                running.close();
            }
        }
    }

    /** A third of the displays prefer each node. The console prefers the one that will die. */
    private void launch(Cluster cluster) throws IOException {
        List<String> urls = new ArrayList<>();
        List<String> console =
                new ArrayList<>(List.of("console", "--http", Integer.toString(http), "--username", Cluster.LOGIN));
        for (int node = 0; node < Cluster.NODES; node++) {
            Tap tap = new Tap(cluster.port(node), wire);
            running.push(tap);
            urls.add(tap.url());
            Collections.addAll(console, "--url", "mqtt://127.0.0.1:" + cluster.port(node));
        }
        running.push(new Launched(Map.of(Access.PASSWORD_VARIABLE, Cluster.LOGIN), console.toArray(String[]::new)));
        for (int node = 0; node < Cluster.NODES; node++) {
            String mqtt = "url: %s, username: %2$s, password: %2$s".formatted(urls, Cluster.LOGIN);
            running.push(ScaleBench.agent(folder, mqtt, node * PER_NODE, PER_NODE));
            Collections.rotate(urls, -1);
        }
    }

    private void measure(Cluster cluster, Session session) throws Exception {
        Benchmark.await("the fleet", () -> tally.online.size() == DISPLAYS);
        Benchmark.await("each display's first probe", () -> wire.probes.get() >= DISPLAYS);
        awaitConsole();
        System.out.printf("%n%d displays on %d nodes of ejabberd; load average %s%n", DISPLAYS, Cluster.NODES, load());
        Probes atStart = probes();
        report("Broadcast before", broadcast(session));
        Benchmark.await("each display's second probe", () -> wire.probes.get() >= 2 * DISPLAYS);
        Thread.sleep(1000);
        System.out.printf("A probe on connecting: %s; after a message: %s%n", atStart, probes().since(atStart));

        send(session);
        tally.online.clear();
        long killed = System.nanoTime();
        cluster.kill(0);
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            Future<Double> back = threads.submit(() -> {
                Benchmark.await("the dead node's displays", () -> tally.online.size() >= PER_NODE);
                return (System.nanoTime() - killed) / 1e9;
            });
            Future<Double> console = threads.submit(() -> {
                back.get();
                awaitConsole();
                return (System.nanoTime() - killed) / 1e9;
            });
            while (sent <= STREAM) {
                Thread.sleep(STREAM_GAP);
                send(session);
            }
            report("From the kill until all are online", back.get());
            report("From the kill until the console has all", console.get());
        }
        report("Broadcast after", broadcast(session));
        account();
        System.out.println("Bytes per MQTT packet: " + new TreeMap<>(tally.bytes));
    }

    /** Applied messages are counted from the telemetry, since results may have died with the node. */
    private void account() throws InterruptedException {
        tally.applied.clear();
        Benchmark.await("everyone's telemetry", () -> tally.applied.size() == DISPLAYS);
        int applied = tally.applied.values().stream().mapToInt(count -> count).sum();
        long inConsole = ScaleBench.inConsole(http, "lcd_up\\{.*} 1.0");
        System.out.printf(
                "Messages for displays: %d published, %d delivered by the cluster, %d applied. In the console: %d. Load average %s%n",
                sent * DISPLAYS, wire.commands.get(), applied, inConsole, load());
        if (applied != wire.commands.get() || inConsole != DISPLAYS) {
            throw new IllegalStateException(
                    "The agents lost what the cluster delivered, or the console lost a display.");
        }
    }

    private void awaitConsole() throws InterruptedException {
        Benchmark.await(
                "the console",
                Duration.ofMillis(500),
                () -> ScaleBench.inConsole(http, "lcd_state\\{.*\"ok\"} 1.0") == DISPLAYS);
    }

    private void send(Session session) throws BrokerException {
        session.deliver("lcd/all/set/frame", Workloads.payload(frames.get(sent++)), false);
    }

    /** Returns the seconds until every display has published that screen. */
    private double broadcast(Session session) throws BrokerException, InterruptedException {
        tally.expect(frames.get(sent).getFirst());
        long start = System.nanoTime();
        send(session);
        Benchmark.await("every glass", () -> tally.showing.size() == DISPLAYS);
        return (System.nanoTime() - start) / 1e9;
    }

    private record Probes(int count, int filters, int bytes) {
        Probes since(Probes earlier) {
            return new Probes(count - earlier.count, filters - earlier.filters, bytes - earlier.bytes);
        }

        @Override
        public String toString() {
            return "%.1f filters and %d bytes".formatted((double) filters / count, bytes / count);
        }
    }

    private Probes probes() {
        return new Probes(wire.probes.get(), wire.probeFilters.get(), wire.probeBytes.get());
    }

    private static void report(String what, double seconds) {
        System.out.printf("%-40s %6.2f s%n", what, seconds);
    }

    private static String load() {
        return "%.1f".formatted(ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage());
    }
}
