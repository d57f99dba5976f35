package lcdagent.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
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
import lcdagent.daemon.telemetry.Telemetry;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Topics;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;

/** The daemon as a process, started by its launcher: start-up, memory and idle CPU. */
record ProcessBench(TestBroker broker, Path folder) {
    private static final Topics TOPICS = Topics.of("bench");

    static double megabytes(Launched launched) {
        return Telemetry.residentBytes(Path.of("/proc/" + launched.process().pid())) / (double) (1 << 20);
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
            System.out.printf("%n%-44s %9s %9s%n", "Start to retained text on the glass", "seconds", "MB then");
            double bare = start("bare JVM program", results, this::bare);
            start("agent without its start-up cache", results, () -> agent(Map.of("LCD_AGENT_CACHE", "off")));
            double ratio = start("agent", results, () -> agent(Map.of())) / bare;
            System.out.printf("%.2f × the bare program; target 1.5: %s%n", ratio, Benchmark.verdict(ratio, 1.5));
            try (Launched agent = agent(Map.of())) {
                results.take();
                memory(agent, peer);
                idle(agent, peer);
            }
        }
    }

    /** The result of the retained message is published once it is on the glass. */
    private static double start(String name, BlockingQueue<Long> results, Callable<Launched> program) throws Exception {
        List<Double> seconds = new ArrayList<>();
        List<Double> memory = new ArrayList<>();
        for (int run = 0; run < 7; run++) {
            long start = System.nanoTime();
            try (Launched launched = program.call()) {
                seconds.add((requireNonNull(results.poll(1, TimeUnit.MINUTES), launched.output()) - start) / 1e9);
                memory.add(megabytes(launched));
            }
        }
        System.out.printf("%-44s %9.2f %9.1f%n", name, Benchmark.median(seconds), Benchmark.median(memory));
        return Benchmark.median(seconds);
    }

    private static void memory(Launched agent, Peer peer) throws Exception {
        List<byte[]> payloads =
                Workloads.dashboard(1000).stream().map(Workloads::payload).toList();
        System.out.printf("%nResident MB after each 25,000 messages:");
        double at100k = 0;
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
                System.out.printf(" %.1f", megabytes(agent));
                at100k = sent == 100_000 ? megabytes(agent) : at100k;
            }
        }
        System.out.printf("%n%.1f MB after 100,000; target 80: %s%n", at100k, Benchmark.verdict(at100k, 80));
    }

    private static void idle(Launched agent, Peer peer) throws Exception {
        peer.send(TOPICS.set("text"), "Idle 5€");
        Thread.sleep(5000);
        Duration before = agent.process().info().totalCpuDuration().orElseThrow();
        Thread.sleep(60_000);
        double percent = agent.process()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow()
                        .minus(before)
                        .toMillis()
                / 600.0;
        System.out.printf(
                "Idle CPU over 60 s, repairing every 10 s: %.2f%% of a core; target 0.4: %s%n",
                percent, Benchmark.verdict(percent, 0.4));
    }
}
