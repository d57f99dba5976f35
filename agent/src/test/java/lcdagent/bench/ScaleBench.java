package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.messaging.mqtt.BrokerException;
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

    /** What has been heard from the fleet. */
    private static final class Tally implements Session.Receiver {
        final Set<String> online = ConcurrentHashMap.newKeySet();
        final Set<String> showing = ConcurrentHashMap.newKeySet();
        final AtomicInteger accepted = new AtomicInteger();
        final Map<String, Integer> bytes = new ConcurrentHashMap<>();
        volatile String wanted = "nothing yet";

        @Override
        public void receive(String topic, byte[] payload, boolean retained) {
            String text = new String(payload, UTF_8);
            String kind = topic.substring(topic.lastIndexOf('/') + 1);
            bytes.put(kind, topic.length() + payload.length + 7);
            if (kind.equals("availability") && text.equals("online")) {
                online.add(topic);
            } else if (kind.equals("screen") && text.contains(wanted)) {
                showing.add(topic);
            } else if (kind.equals("result") && text.contains("\"ok\":true")) {
                accepted.incrementAndGet();
            }
        }
    }

    private Session listen(Tally tally) throws BrokerException {
        Session session = Session.openAny(broker.access(), Session.Identity.passing("bench"), tally);
        session.subscribe(Map.of("lcd/+/+", 0, "homeassistant/device/+/config", 0));
        return session;
    }

    private static double secondsUntil(String what, BooleanSupplier done) throws InterruptedException {
        long start = System.nanoTime();
        Benchmark.await(what, done);
        return (System.nanoTime() - start) / 1e9;
    }

    private Launched agent(int first, int count) throws IOException {
        String displays = IntStream.range(first, first + count)
                .mapToObj("- {id: d%d, groups: [all], size: 20x4, simulated: true}\n"::formatted)
                .collect(Collectors.joining());
        Path config = Files.writeString(
                Files.createTempDirectory(folder, "fleet").resolve("config.yaml"),
                "mqtt: {url: %s}\nstate_dir: .\ndisplays:\n%s".formatted(broker.url(), displays));
        // Each collection walks every thread's stack, so a process with more displays needs rarer ones.
        return new Launched(
                Map.of("LCD_AGENT_JAVA_OPTS", "-Xms%dm -Xmn%dm".formatted(count / 3, count / 6)),
                "run",
                "--config",
                config.toString());
    }

    private Tally run(int count, int processes) throws Exception {
        int http = TestBroker.freePort();
        Tally tally = new Tally();
        List<Launched> agents = new ArrayList<>();
        try (Launched console = new Launched("console", "--url", broker.url(), "--http", Integer.toString(http));
                Session session = listen(tally)) {
            for (int first = 0; first < count; first += count / processes) {
                agents.add(agent(first, count / processes));
            }
            double start = secondsUntil("the fleet", () -> tally.online.size() == count);
            List<Double> broadcasts = new ArrayList<>();
            List<List<String>> frames = Workloads.dashboard(6);
            for (int round = 0; round < frames.size(); round++) {
                Thread.sleep(6000);
                int expected = (round + 1) * count;
                tally.wanted = frames.get(round).getFirst();
                tally.showing.clear();
                session.publish("lcd/all/set/frame", Workloads.payload(frames.get(round)), 1, false);
                broadcasts.add(secondsUntil(
                        "every glass", () -> tally.accepted.get() >= expected && tally.showing.size() == count));
            }
            double memory = agents.stream().mapToDouble(ProcessBench::megabytes).sum();

            broker.close();
            broker.start();
            Tally after = new Tally();
            after.wanted = tally.wanted;
            long restarted = System.nanoTime();
            try (Session _ = listen(after)) {
                Benchmark.await(
                        "the fleet's return", () -> after.online.size() == count && after.showing.size() == count);
                double restart = (System.nanoTime() - restarted) / 1e9;
                Benchmark.await("the console", () -> upInConsole(http) == count);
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

    private static long upInConsole(int port) {
        try (HttpClient client = HttpClient.newHttpClient()) {
            return client.sendAsync(
                            HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/metrics"))
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .join()
                    .body()
                    .lines()
                    .filter(line -> line.matches("lcd_up\\{.*} 1(\\.0)?"))
                    .count();
        }
    }
}
