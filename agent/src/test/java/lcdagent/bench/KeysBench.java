package lcdagent.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import lcdagent.device.keys.KeyWiring;
import lcdagent.device.keys.KeypadPoller;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;
import lcdagent.platform.Clock;
import lcdagent.protocol.Topics;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;

/** How soon a key changes the glass, and what it costs to wait for one. */
record KeysBench(TestBroker broker, Path folder) {
    private static final int PRESSES = 100;
    private static final int PACE_MILLIS = 60;
    private static final String GPIO_KEYS = "buttons: {next: 16, select: 26}, encoder: {a: 20, b: 21}";
    private static final String HANGING =
            "buttons: {next: 16, select: 26, hang: {line: 6, press: {run: exec sleep 3600, timeout: 1h}}}";
    private static final String PLATE = "i2c: {board: adafruit-plate}";

    private String yaml(String id, String keys) {
        return """
                mqtt: {url: %s}
                displays:
                  - {id: %s, size: 16x2, simulated: true, %s,
                     pages: {a: {lines: [Inside 21.5 C, Humidity 48], duration: 3600},
                             b: {lines: [Power 1250 W, Today 7.4 kWh], duration: 3600}}}
                """.formatted(broker.url(), id, keys);
    }

    void run() throws Exception {
        try (Peer peer = new Peer(broker.access(), "lcd/+/availability", "lcd/+/button")) {
            System.out.printf(
                    "%n%-34s %9s %9s %9s %9s%n", "Press to glass, ms", "first", "median", "slowest", "target");
            double target = KeyWiring.Key.USUAL_DEBOUNCE.toMillis() + 5;
            double median = latency(peer, "gpio", GPIO_KEYS);
            System.out.printf(" %9.2f %s%n", target, Benchmark.verdict(median, target));
            median = latency(peer, "gpio-while-a-command-hangs", HANGING);
            System.out.printf(" %9.2f %s%n", target, Benchmark.verdict(median, target));
            latency(peer, "plate", PLATE);
            System.out.println();
            busShare(peer);
            idle(peer);
        }
    }

    private Running start(Peer peer, String id, String keys) throws IOException {
        Running running =
                new Running(Files.createTempDirectory(folder, "state"), yaml(id, keys + ", repair_interval: 0"));
        peer.awaitLast(Topics.of(id).availability(), "online");
        running.awaitGlass(id, "Inside 21.5 C", "Humidity 48");
        return running;
    }

    /** From the contact's first touch until the last cell of the next page. */
    private double latency(Peer peer, String id, String keys) throws Exception {
        List<Double> times = new ArrayList<>();
        try (Running running = start(peer, id, keys)) {
            SimModule module = running.module(id);
            SimKeys hand = running.hand();
            if (keys.equals(HANGING)) {
                hand.press("hang");
                Benchmark.await("the command", KeysBench::isHanging);
                peer.awaitLast(Topics.of(id).button(), "hang");
            }
            int earlier = peer.all(Topics.of(id).button()).size();
            for (int n = 0; n < PRESSES; n++) {
                String wanted = n % 2 == 0 ? "Today 7.4 kWh   " : "Humidity 48     ";
                long start = Clock.system().now();
                hand.key("next", true);
                Thread.sleep(PACE_MILLIS);
                Benchmark.await("the glass", () -> module.lines().getLast().equals(wanted));
                times.add((module.takeTraffic().lastChange - start) / 1e6);
                hand.key("next", false);
                Benchmark.await(
                        "the release", () -> peer.all(Topics.of(id).button()).size() == earlier + times.size());
                // So that the presses fall all over the plate's period.
                Thread.sleep(n % KeypadPoller.PERIOD.toMillis());
            }
        }
        double median = Benchmark.median(times);
        System.out.printf("%-34s %9.2f %9.2f %9.2f", id, times.getFirst(), median, Collections.max(times));
        return median;
    }

    private static boolean isHanging() {
        return ProcessHandle.current()
                .descendants()
                .anyMatch(process -> process.info().commandLine().orElse("").endsWith("sleep 3600"));
    }

    private void busShare(Peer peer) throws Exception {
        try (Running running = start(peer, "share", PLATE)) {
            running.module("share").takeTraffic();
            long start = Clock.system().now();
            Thread.sleep(5000);
            double share = 100.0
                    * running.module("share").takeTraffic().wireNanos
                    / (Clock.system().now() - start);
            System.out.printf("Polling the plate takes %.1f%% of a 100 kHz bus%n", share);
        }
    }

    /** The three rest side by side. */
    private void idle(Peer peer) throws Exception {
        try (Launched gpio = launch(peer, "idle-gpio", GPIO_KEYS);
                Launched plate = launch(peer, "idle-plate", PLATE);
                Launched backpack = launch(peer, "idle-backpack", "i2c: {}")) {
            List<Launched> agents = List.of(gpio, plate, backpack);
            Thread.sleep(15_000);
            List<Duration> before = agents.stream().map(ProcessBench::cpu).toList();
            Thread.sleep(60_000);
            List<Double> percent = new ArrayList<>();
            for (int i = 0; i < agents.size(); i++) {
                percent.add(ProcessBench.cpu(agents.get(i)).minus(before.get(i)).toMillis() / 600.0);
            }
            System.out.printf(
                    "Idle CPU over 60 s, %% of a core: %.2f with GPIO keys, target 0.4: %s; %.2f with the plate; %.2f with a backpack and no keys%n",
                    percent.get(0), Benchmark.verdict(percent.get(0), 0.4), percent.get(1), percent.get(2));
        }
    }

    private Launched launch(Peer peer, String id, String keys) throws IOException {
        Path config = Files.writeString(
                Files.createTempDirectory(folder, "run").resolve("config.yaml"), "state_dir: .\n" + yaml(id, keys));
        Launched agent = new Launched("run", "--config", config.toString());
        peer.awaitLast(Topics.of(id).availability(), "online");
        return agent;
    }
}
