package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import lcdagent.device.sim.SimModule;
import lcdagent.device.sim.Traffic;
import lcdagent.platform.Clock;
import lcdagent.protocol.Message;
import lcdagent.protocol.Topics;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;

/** Ten readings on a templated 20x4, beside an agent that is sent the same rows as frames. */
record TemplateBench(TestBroker broker, Path folder) {
    private static final int WARM_UP = 300;
    private static final int SAMPLES = 300;
    private static final int PACE_MILLIS = 20;
    private static final Topics TOPICS = Topics.of("bench");

    private static final String PAGE = """
                values:
                  power: {topic: sensor/0, field: v}
                  temp: {topic: sensor/1, field: v, decimals: 1, stale_after: 3600}
                  humidity: {topic: sensor/2, field: v}
                  flow: {topic: sensor/3, value_template: "{{ value_json.v | float / 10 }}"}
                  burner: {topic: sensor/4, field: v, map: {0: idle}}
                  left: {topic: sensor/5, field: v}
                  position: {topic: sensor/6, field: v}
                  length: {topic: sensor/7, field: v}
                  wind: {topic: sensor/8, field: v, where: {id: 1}}
                  leak: {topic: sensor/9, field: v}
                pages:
                  leak: {when: "{{ leak < 0 }}", priority: 1, text: LEAK}
                  main:
                    - {text: "{{ '%4d' | format(power) }} W {{ wind | round }}", right: "{{ now().strftime('CLOCK') }}"}
                    - "{{ '%6.1f' | format(temp) }}°C {humidity}%"
                    - {text: "{{ flow | round(1) }} {{ 'idle' if burner == 'idle' else 'HEAT' }}", right: "{{ left | duration }}"}
                    - {bar: "{{ position }}", max: "{{ length * 2 }}"}
            """;

    private String yaml(String keys) {
        return "mqtt: {url: %s}\ndisplays:\n  - id: bench\n    size: 20x4\n    simulated: true\n"
                        .formatted(broker.url())
                + keys;
    }

    private static String reading(int number) {
        return "{\"id\": 1, \"battery\": 97, \"linkquality\": 120, \"v\": " + number + "}";
    }

    void run() throws Exception {
        try (Peer peer = new Peer(broker.access(), TOPICS.availability())) {
            latency(peer);
            System.out.printf(
                    "%n%-44s %11s %11s%n", "After 3,000 messages and a minute's rest", "private MB", "idle CPU %");
            List<List<String>> frames = Workloads.dashboard(3000);
            Rest plain = rest(
                    "no templates",
                    peer,
                    "",
                    n -> new Message(TOPICS.set("frame"), new String(Workloads.payload(frames.get(n)), UTF_8)));
            IntFunction<Message> readings = n -> new Message("sensor/" + n % 10, reading(100 + n * 7 % 899));
            Rest minutes = rest("templates, a clock of minutes", peer, PAGE.replace("CLOCK", "%H:%M"), readings);
            Rest seconds = rest("templates, a clock of seconds", peer, PAGE.replace("CLOCK", "%H:%M:%S"), readings);
            double more = Math.max(minutes.megabytes(), seconds.megabytes()) - plain.megabytes();
            System.out.printf("%.1f MB more; target 2: %s%n", more, Benchmark.verdict(more, 2));
            System.out.printf(
                    "Idle CPU, target 0.4: %s with minutes, %s with seconds once settled%n",
                    Benchmark.verdict(minutes.cpuPercent(), 0.4), Benchmark.verdict(seconds.cpuPercent(), 0.4));
        }
    }

    /** The floor is the broker's delivery, and the controller's own time for the cells that changed. */
    private void latency(Peer peer) throws Exception {
        List<Double> times = new ArrayList<>();
        List<Double> controller = new ArrayList<>();
        String keys = PAGE.replace("CLOCK", "%H:%M") + "    read_back: true\n    repair_interval: 0\n";
        try (Running running = new Running(Files.createTempDirectory(folder, "state"), yaml(keys))) {
            peer.awaitLast(TOPICS.availability(), "online");
            SimModule module = running.module(TOPICS.id());
            for (int sensor = 0; sensor < 10; sensor++) {
                peer.send("sensor/" + sensor, reading(215));
            }
            for (int n = 0; n < WARM_UP + SAMPLES; n++) {
                int watts = 1000 + n * 37 % 900;
                byte[] payload = reading(watts).getBytes(UTF_8);
                long start = Clock.system().now();
                peer.session().publish("sensor/0", payload, 1, false);
                Thread.sleep(PACE_MILLIS);
                Benchmark.await("the glass", () -> module.lines().getFirst().startsWith(watts + " W"));
                Traffic traffic = module.takeTraffic();
                times.add((traffic.lastChange - start) / 1e6);
                controller.add(traffic.executionNanos / 1e6);
            }
        }
        double agent = Benchmark.median(times.subList(WARM_UP, times.size()));
        double floor = new GlassBench(broker, folder).delivery(Workloads.dashboard(SAMPLES))
                + Benchmark.median(controller.subList(WARM_UP, times.size()));
        System.out.printf(
                "%nReading to glass: %.2f ms, floor %.2f; %.2f × the floor, target 2: %s%n",
                agent, floor, agent / floor, Benchmark.verdict(agent, 2 * floor));
    }

    private record Rest(double megabytes, double cpuPercent) {}

    private Rest rest(String name, Peer peer, String keys, IntFunction<Message> messages) throws Exception {
        Path config = Files.writeString(
                Files.createTempDirectory(folder, "run").resolve("config.yaml"), "state_dir: .\n" + yaml(keys));
        peer.awaitLast(TOPICS.availability(), "offline");
        try (Launched agent = new Launched("run", "--config", config.toString())) {
            peer.awaitLast(TOPICS.availability(), "online");
            for (int n = 0; n < 3000; n++) {
                peer.send(messages.apply(n).topic(), messages.apply(n).payload());
                Thread.sleep(2);
            }
            Thread.sleep(5000);
            double first = cpuPercentOverAMinute(agent);
            double megabytes = ProcessBench.privateMegabytes(agent);
            System.out.printf("%-44s %11.1f %11.2f%n", name, megabytes, first);
            if (!keys.contains("%S")) {
                return new Rest(megabytes, first);
            }
            // Code that runs once a second is compiled only over the first minutes, which costs as much as running it.
            Thread.sleep(300_000);
            double settled = cpuPercentOverAMinute(agent);
            System.out.printf(
                    "%-44s %11.1f %11.2f%n",
                    "the same, in its seventh minute", ProcessBench.privateMegabytes(agent), settled);
            return new Rest(megabytes, settled);
        }
    }

    private static double cpuPercentOverAMinute(Launched agent) throws InterruptedException {
        Duration before = ProcessBench.cpu(agent);
        Thread.sleep(60_000);
        return ProcessBench.cpu(agent).minus(before).toMillis() / 600.0;
    }
}
