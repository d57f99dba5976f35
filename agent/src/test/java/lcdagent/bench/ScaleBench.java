package lcdagent.bench;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.messaging.mqtt.Session;
import lcdagent.testing.Launched;
import lcdagent.testing.TestBroker;

/** A fleet of simulated displays, each with its own connection, and the console attached. */
record ScaleBench(TestBroker broker, Path folder) {
    void run() throws Exception {
        System.out.printf(
                "%n%8s %9s %9s %12s %10s %9s %10s %5s%n",
                "Displays", "processes", "start, s", "broadcast, s", "restart, s", "agents MB", "console MB", "lost");
        run(100, 1);
        run(1000, 10);
        System.out.println("Bytes per MQTT packet: " + new TreeMap<>(run(1000, 1).bytes));
    }

    private static double secondsUntil(String what, BooleanSupplier done) throws InterruptedException {
        long start = System.nanoTime();
        Benchmark.await(what, done);
        return (System.nanoTime() - start) / 1e9;
    }

    /** One process with this many displays. */
    static Launched agent(Path folder, String mqtt, int first, int count) throws IOException {
        String displays = IntStream.range(first, first + count)
                .mapToObj("- {id: d%d, groups: [all], size: 20x4, simulated: true}\n"::formatted)
                .collect(Collectors.joining());
        Path config = Files.writeString(
                Files.createTempDirectory(folder, "fleet").resolve("config.yaml"),
                "mqtt: {%s}\nstate_dir: .\ndisplays:\n%s".formatted(mqtt, displays));
        // Each collection walks every thread's stack, so a process with more displays needs rarer ones.
        return new Launched(
                Map.of(
                        "LCD_AGENT_JAVA_OPTS",
                        "-Xms%dm -Xmn%dm".formatted(Math.max(6, count / 3), Math.max(3, count / 6))),
                "run",
                "--config",
                config.toString());
    }

    private FleetTally run(int count, int processes) throws Exception {
        int http = TestBroker.freePort();
        FleetTally tally = new FleetTally();
        List<Launched> agents = new ArrayList<>();
        try (Launched console = new Launched("console", "--url", broker.url(), "--http", Integer.toString(http));
                Session session = tally.listen(broker.access())) {
            for (int first = 0; first < count; first += count / processes) {
                agents.add(agent(folder, "url: " + broker.url(), first, count / processes));
            }
            double start = secondsUntil("the fleet", () -> tally.online.size() == count);
            List<Double> broadcasts = new ArrayList<>();
            List<List<String>> frames = Workloads.dashboard(6);
            for (int round = 0; round < frames.size(); round++) {
                Thread.sleep(6000);
                int expected = (round + 1) * count;
                tally.expect(frames.get(round).getFirst());
                session.publish("lcd/all/set/frame", Workloads.payload(frames.get(round)), 1, false);
                broadcasts.add(secondsUntil(
                        "every glass", () -> tally.accepted.get() >= expected && tally.showing.size() == count));
            }
            double memory = agents.stream().mapToDouble(ProcessBench::megabytes).sum();

            broker.close();
            broker.start();
            FleetTally after = new FleetTally();
            after.expect(frames.getLast().getFirst());
            long restarted = System.nanoTime();
            try (Session _ = after.listen(broker.access())) {
                Benchmark.await(
                        "the fleet's return", () -> after.online.size() == count && after.showing.size() == count);
                double restart = (System.nanoTime() - restarted) / 1e9;
                Benchmark.await("the console", () -> inConsole(http, "lcd_up\\{.*} 1.0") == count);
                System.out.printf(
                        "%8d %9d %9.1f %12.2f %10.1f %9.0f %10.0f %5d%n",
                        count,
                        processes,
                        start,
                        Benchmark.median(broadcasts.subList(1, broadcasts.size())),
                        restart,
                        memory,
                        ProcessBench.megabytes(console),
                        frames.size() * count - tally.accepted.get());
            }
        } finally {
            for (Launched agent : agents) {
                agent.close();
            }
        }
        broker.close();
        broker.start();
        return tally;
    }

    /** How many lines of its metrics match. */
    static long inConsole(int port, String pattern) {
        try (HttpClient client = HttpClient.newHttpClient()) {
            return client.sendAsync(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/metrics"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body()
                    .lines()
                    .filter(line -> line.matches(pattern))
                    .count();
        }
    }
}
