package lcdagent.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Topics;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;

/** The daemon as a process, started by its launcher: start-up, memory and idle CPU. */
record ProcessBench(TestBroker broker, Path folder) {
    private static final Topics TOPICS = Topics.of("bench");

    /** Resident, which counts the pages of files that the kernel can share or drop. */
    static double megabytes(Launched launched) {
        return megabytes(launched, "VmRSS:");
    }

    /** What no file backs, whether it is in memory or has been swapped out. */
    static double privateMegabytes(Launched launched) {
        return megabytes(launched, "RssAnon:") + megabytes(launched, "VmSwap:");
    }

    private static double megabytes(Launched launched, String key) {
        try (Stream<String> status =
                Files.lines(Path.of("/proc/" + launched.process().pid(), "status"))) {
            String line = status.filter(it -> it.startsWith(key)).findFirst().orElseThrow();
            return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Launched agent(Map<String, String> environment) throws IOException {
        Path config = Files.createTempDirectory(folder, "run").resolve("config.yaml");
        Files.writeString(
                config,
                "mqtt: {url: %s}\nstate_dir: .\ndisplays: [{id: bench, size: 20x4, simulated: true}]"
                        .formatted(broker.url()));
        return new Launched(environment, "run", "--config", config.toString());
    }

    private Launched bare() throws IOException {
        return new Launched(
                Map.of(
                        "LCD_AGENT_MAIN",
                        Bare.class.getName(),
                        "LCD_AGENT_CLASSPATH",
                        Launched.ROOT + "/agent/target/test-classes",
                        "LCD_AGENT_CACHE",
                        "off"),
                broker.url());
    }

    void run() throws Exception {
        BlockingQueue<Long> results = new LinkedBlockingQueue<>();
        try (Peer peer = new Peer(broker.access(), TOPICS.screen());
                Session listener = Session.open(
                        peer.session().broker(),
                        broker.access(),
                        Session.Identity.passing("bench"),
                        (_, _, _) -> results.add(System.nanoTime()),
                        () -> {})) {
            listener.subscribe(Map.of(TOPICS.result(), 0));
            peer.retain(TOPICS.set("text"), "retained");
            System.out.printf(
                    "%n%-44s %9s %9s %11s %11s%n",
                    "Start to retained text on the glass", "seconds", "CPU s", "private MB", "resident MB");
            double bare = start("bare JVM program", results, this::bare);
            start("agent without its start-up cache", results, () -> agent(Map.of("LCD_AGENT_CACHE", "off")));
            double ratio = start("agent", results, () -> agent(Map.of())) / bare;
            System.out.printf("%.2f × the bare program; target 1.5: %s%n", ratio, Benchmark.verdict(ratio, 1.5));
            try (Launched agent = agent(Map.of())) {
                results.take();
                Thread.sleep(15_000);
                atRest("15 s after the start", agent);
                memory(agent, peer);
                idle(agent, peer);
            }
        }
    }

    /** The result of the retained message is published once it is on the glass. */
    private static double start(String name, BlockingQueue<Long> results, Callable<Launched> program) throws Exception {
        List<Double> seconds = new ArrayList<>();
        List<Double> cpu = new ArrayList<>();
        List<Double> own = new ArrayList<>();
        List<Double> resident = new ArrayList<>();
        for (int run = 0; run < 7; run++) {
            long start = System.nanoTime();
            try (Launched launched = program.call()) {
                seconds.add((requireNonNull(results.poll(1, TimeUnit.MINUTES), launched.output()) - start) / 1e9);
                cpu.add(cpu(launched).toMillis() / 1e3);
                own.add(privateMegabytes(launched));
                resident.add(megabytes(launched));
            }
        }
        System.out.printf(
                "%-44s %9.2f %9.2f %11.1f %11.1f%n",
                name,
                Benchmark.median(seconds),
                Benchmark.median(cpu),
                Benchmark.median(own),
                Benchmark.median(resident));
        return Benchmark.median(seconds);
    }

    private static void memory(Launched agent, Peer peer) throws Exception {
        List<byte[]> payloads =
                Workloads.dashboard(1000).stream().map(Workloads::payload).toList();
        System.out.printf("%nPrivate/resident MB after each 25,000 messages:");
        double at100k = 0;
        Duration before = cpu(agent);
        for (int sent = 1; sent <= 200_000; sent++) {
            if (sent % 20 == 0) {
                peer.session().deliver(TOPICS.set("frame"), payloads.get(sent % 1000), false);
                Thread.sleep(1);
            } else {
                peer.session().publish(TOPICS.set("frame"), payloads.get(sent % 1000), 1, false);
            }
            if (sent % 25_000 == 0) {
                peer.send(TOPICS.set("text"), "sent " + sent);
                peer.awaitLast(TOPICS.screen(), "sent " + sent);
                System.out.printf(" %.1f/%.1f", privateMegabytes(agent), megabytes(agent));
                at100k = sent == 100_000 ? megabytes(agent) : at100k;
            }
        }
        System.out.printf("%n%.1f MB resident after 100,000; target 80: %s%n", at100k, Benchmark.verdict(at100k, 80));
        System.out.printf(
                "CPU for a message: %d µs%n",
                cpu(agent).minus(before).dividedBy(200_000).toNanos() / 1000);
    }

    private static void idle(Launched agent, Peer peer) throws Exception {
        peer.send(TOPICS.set("text"), "Idle 5€");
        Thread.sleep(5000);
        Duration before = cpu(agent);
        Thread.sleep(60_000);
        double percent = cpu(agent).minus(before).toMillis() / 600.0;
        System.out.printf(
                "Idle CPU over 60 s, repairing every 10 s: %.2f%% of a core; target 0.4: %s%n",
                percent, Benchmark.verdict(percent, 0.4));
        atRest("after the messages", agent);
    }

    private static void atRest(String when, Launched agent) {
        double own = privateMegabytes(agent);
        System.out.printf(
                "At rest %s: %.1f MB resident, %.1f private; target 35: %s%n",
                when, megabytes(agent), own, Benchmark.verdict(own, 35));
    }

    static Duration cpu(Launched launched) {
        return launched.process().info().totalCpuDuration().orElseThrow();
    }
}
