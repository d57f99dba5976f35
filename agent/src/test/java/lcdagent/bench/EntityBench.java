package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.device.sim.SimModule;
import lcdagent.platform.Clock;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import lcdagent.testing.homeassistant.StandIn;

/** Entities from the stand-in for Home Assistant: the time to the glass beside MQTT's, then memory and idle CPU. */
record EntityBench(TestBroker broker, Path folder) {
    private static final int ENTITIES = 20;
    private static final int WARM_UP = 300;
    private static final int SAMPLES = 300;
    private static final int PACE_MILLIS = 20;
    private static final String ATTRIBUTES =
            "{state_class: measurement, unit_of_measurement: W, device_class: power, friendly_name: 'Plug power'}";

    private interface Change {
        void to(String watts) throws Exception;
    }

    private String yaml(StandIn home, String keys) {
        return home.yaml()
                + "mqtt: {url: %s}\ndisplays: [{id: bench, size: 20x4, simulated: true, %s}]"
                        .formatted(broker.url(), keys);
    }

    void run() throws Exception {
        try (StandIn home = new StandIn();
                Peer peer = new Peer(broker.access(), "lcd/bench/availability", "lcd/bench/screen")) {
            IntStream.range(0, ENTITIES).forEach(n -> home.set("sensor.power_" + n, "0", ATTRIBUTES));
            latency(home, peer);
            rest(home, peer);
        }
    }

    /** The two ways take turns on one page, so that both meet the same machine. */
    private void latency(StandIn home, Peer peer) throws Exception {
        String keys = "read_back: true, repair_interval: 0, values: {power: plug/power},"
                + " pages: {main: [\"{{ power }} W\", \"{{ states('sensor.power_0') }} W\"]}";
        List<Double> topic = new ArrayList<>();
        List<Double> entity = new ArrayList<>();
        try (Running running = new Running(Files.createTempDirectory(folder, "state"), yaml(home, keys))) {
            peer.awaitLast("lcd/bench/availability", "online");
            SimModule module = running.module("bench");
            for (int n = 0; n < WARM_UP + SAMPLES; n++) {
                String watts = Integer.toString(1000 + n * 37 % 900);
                topic.add(time(
                        module, 0, watts, it -> peer.session().publish("plug/power", it.getBytes(UTF_8), 1, false)));
                entity.add(time(module, 1, watts, it -> home.set("sensor.power_0", it)));
            }
        }
        double overMqtt = Benchmark.median(topic.subList(WARM_UP, topic.size()));
        double direct = Benchmark.median(entity.subList(WARM_UP, entity.size()));
        System.out.printf(
                "%nEntity to glass: %.2f ms, and %.2f over MQTT; %.2f ×, target 2: %s%n",
                direct, overMqtt, direct / overMqtt, Benchmark.verdict(direct, 2 * overMqtt));
    }

    /** In milliseconds. */
    private static double time(SimModule module, int row, String watts, Change change) throws Exception {
        long start = Clock.system().now();
        change.to(watts);
        Thread.sleep(PACE_MILLIS);
        Benchmark.await("the glass", () -> module.lines().get(row).startsWith(watts + " W"));
        return (module.takeTraffic().lastChange - start) / 1e6;
    }

    private void rest(StandIn home, Peer peer) throws Exception {
        String rows = IntStream.range(0, ENTITIES)
                .mapToObj(n -> "{{ states('sensor.power_%d') | int }}".formatted(n) + (n % 5 == 4 ? "\\n" : " "))
                .collect(Collectors.joining());
        Path config = Files.writeString(
                Files.createTempDirectory(folder, "run").resolve("config.yaml"),
                "state_dir: .\n" + yaml(home, "pages: {main: \"" + rows + "\"}"));
        peer.awaitLast("lcd/bench/availability", "offline");
        try (Launched agent = new Launched("run", "--config", config.toString())) {
            peer.awaitLast("lcd/bench/availability", "online");
            for (int n = 0; n < 3000; n++) {
                home.set("sensor.power_" + n % ENTITIES, Integer.toString(100 + n * 7 % 899));
                Thread.sleep(2);
            }
            home.set("sensor.power_0", "999");
            peer.awaitLast("lcd/bench/screen", "999");
            Thread.sleep(5000);
            Duration before = ProcessBench.cpu(agent);
            Thread.sleep(60_000);
            double percent = ProcessBench.cpu(agent).minus(before).toMillis() / 600.0;
            double megabytes = ProcessBench.privateMegabytes(agent);
            System.out.printf(
                    "%d entities and a broker, after 3,000 changes: %.1f MB private, target 42: %s;"
                            + " idle CPU %.2f%%, target 0.4: %s%n",
                    ENTITIES, megabytes, Benchmark.verdict(megabytes, 42), percent, Benchmark.verdict(percent, 0.4));
        }
    }
}
