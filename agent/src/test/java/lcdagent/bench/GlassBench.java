package lcdagent.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.sim.SimModule;
import lcdagent.device.sim.Traffic;
import lcdagent.messaging.client.DisplayClient;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.Clock;
import lcdagent.protocol.Topics;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;

/** Times read off a simulated 20x4 that runs in real time, for the agent and for the baseline. */
record GlassBench(TestBroker broker, Path folder) {
    private static final String TOPIC = "lcd/bench/set/frame";
    private static final String MEASURED = "read_back: true";
    private static final int WARM_UP = 300;
    private static final long PAUSE_MILLIS = 10;

    /** In milliseconds. */
    private record Sample(double onBus, double publishToGlass, double controller, double wire) {}

    private interface Trial<T> {
        T on(SimModule module, Session publisher) throws Exception;
    }

    /** The trial's outcome for the agent, and then for the baseline. */
    private <T> List<T> compare(String keys, double khz, Trial<T> trial) throws Exception {
        String yaml = "mqtt: {url: %s}\ndisplays: [{id: bench, size: 20x4, simulated: true, repair_interval: 0, %s}]"
                .formatted(broker.url(), keys);
        List<T> outcomes = new ArrayList<>();
        try (Peer peer = new Peer(broker.access(), "lcd/bench/availability")) {
            try (Running running = new Running(Files.createTempDirectory(folder, "state"), yaml, khz)) {
                peer.awaitLast("lcd/bench/availability", "online");
                outcomes.add(trial.on(running.module("bench"), peer.session()));
            }
            DisplayConfig config =
                    Config.parse(yaml, folder, Map.of(), "").displays().getFirst();
            try (Repainter repainter = new Repainter(config, khz, broker.access(), TOPIC)) {
                outcomes.add(trial.on(repainter.module, peer.session()));
            }
            // Otherwise the next agent would be handed the baseline's frames.
            Session.open(
                            peer.session().broker(),
                            broker.access(),
                            new Session.Identity(
                                    DisplayClient.identity(Topics.of("bench")).clientId(), false, null),
                            (_, _, _) -> {},
                            () -> {})
                    .close();
        }
        return outcomes;
    }

    private static Sample show(SimModule module, Session publisher, List<List<String>> frames) throws Exception {
        List<byte[]> payloads = frames.stream().map(Workloads::payload).toList();
        long start = Clock.system().now();
        for (byte[] payload : payloads) {
            publisher.publish(TOPIC, payload, 1, false);
        }
        do {
            Thread.sleep(PAUSE_MILLIS);
            Benchmark.await("the glass", () -> module.lines().equals(frames.getLast()));
            Thread.sleep(PAUSE_MILLIS);
        } while (!module.lines().equals(frames.getLast()));
        Traffic traffic = module.takeTraffic();
        if (!traffic.violations.isEmpty()) {
            throw new IllegalStateException("Timing was violated: " + traffic.violations);
        }
        return new Sample(
                (traffic.lastWrite - traffic.firstWrite) / 1e6,
                (traffic.lastChange - start) / 1e6,
                traffic.executionNanos / 1e6,
                traffic.wireNanos / 1e6);
    }

    private static List<Sample> oneByOne(SimModule module, Session publisher, List<List<String>> frames, int warmUp)
            throws Exception {
        List<Sample> samples = new ArrayList<>();
        for (List<String> frame : frames) {
            samples.add(show(module, publisher, List.of(frame)));
        }
        return samples.subList(warmUp, samples.size());
    }

    private static double median(List<Sample> samples, ToDoubleFunction<Sample> figure) {
        return Benchmark.median(samples.stream().map(figure::applyAsDouble).toList());
    }

    void fullFrames() throws Exception {
        System.out.printf(
                "%n%-34s %9s %9s %9s %7s %7s%n", "Full frame, ms", "agent", "floor", "repaint", "× floor", "target");
        fullFrame("measured, 270 kHz", MEASURED, 270, 0.043, 1.25);
        fullFrame("fixed, 190 kHz", "", 190, 0.043 * 270 / 190, 1.15);
        fullFrame("PCF8574 at 100 kHz", "i2c: {}", 270, 4 * 0.09, 1.08);
        moduleFrame();
    }

    /** A 16x2 that speaks I2C itself. The floor is the time that its transfers take on the wire. */
    private void moduleFrame() throws Exception {
        String yaml =
                "mqtt: {url: %s}\ndisplays: [{id: bench, size: 16x2, simulated: true, repair_interval: 0, i2c: {board: grove}}]"
                        .formatted(broker.url());
        List<List<String>> frames = Workloads.full(150).stream()
                .map(rows -> List.of(rows.get(0).substring(0, 16), rows.get(1).substring(0, 16)))
                .toList();
        try (Peer peer = new Peer(broker.access(), "lcd/bench/availability");
                Running running = new Running(Files.createTempDirectory(folder, "state"), yaml, 270)) {
            peer.awaitLast("lcd/bench/availability", "online");
            List<Sample> samples = oneByOne(running.module("bench"), peer.session(), frames, 50);
            // The span leaves out the first transfer, which is 29 clocks.
            double time = 0.29 + median(samples, Sample::onBus);
            double floor = median(samples, Sample::wire);
            System.out.printf(
                    "%-34s %9.2f %9.2f %9s %7.2f %7.2f %s%n",
                    "16x2 AiP31068 at 100 kHz",
                    time,
                    floor,
                    "",
                    time / floor,
                    1.15,
                    Benchmark.verdict(time / floor, 1.15));
        }
    }

    private void fullFrame(String name, String keys, double khz, double cell, double target) throws Exception {
        // The span from the first strobe to the last leaves out one cell's time, so that is added.
        List<Double> times = compare(
                keys,
                khz,
                (module, publisher) ->
                        cell + median(oneByOne(module, publisher, Workloads.full(150), 50), Sample::onBus));
        double ratio = times.getFirst() / (80 * cell);
        System.out.printf(
                "%-34s %9.2f %9.2f %9.2f %7.2f %7.2f %s%n",
                name, times.getFirst(), 80 * cell, times.getLast(), ratio, target, Benchmark.verdict(ratio, target));
    }

    void latency() throws Exception {
        List<List<String>> frames = Workloads.dashboard(WARM_UP + 300);
        List<List<Sample>> samples =
                compare(MEASURED, 270, (module, publisher) -> oneByOne(module, publisher, frames, WARM_UP));
        double delivery = delivery(frames);
        double controller = median(samples.getFirst(), Sample::controller);
        double agent = median(samples.getFirst(), Sample::publishToGlass);
        System.out.printf("%n%-34s %9s %9s %9s %7s%n", "Publish to glass, ms", "agent", "floor", "repaint", "target");
        System.out.printf(
                "%-34s %9.2f %9.2f %9.2f %7.2f %s (delivery %.2f, controller %.2f)%n",
                "dashboard frame",
                agent,
                delivery + controller,
                median(samples.getLast(), Sample::publishToGlass),
                2 * (delivery + controller),
                Benchmark.verdict(agent, 2 * (delivery + controller)),
                delivery,
                controller);

        List<Double> bursts = compare(MEASURED, 270, (module, publisher) -> {
            List<Sample> rounds = new ArrayList<>();
            for (int round = 0; round < 7; round++) {
                // The last frame is unlike any before it, so it cannot seem to be shown early.
                rounds.add(show(
                        module,
                        publisher,
                        Stream.concat(Workloads.full(199).stream(), Stream.of(frames.get(round)))
                                .toList()));
            }
            return median(rounds, Sample::publishToGlass);
        });
        System.out.printf(
                "%-34s %9.2f %9.2f %9.2f %7.2f %s%n",
                "last of a burst of 200 full frames",
                bursts.getFirst(),
                delivery + 80 * 0.043,
                bursts.getLast(),
                50.0,
                Benchmark.verdict(bursts.getFirst(), 50));
    }

    /** From publishing to a subscriber's callback, at the same pace. */
    double delivery(List<List<String>> frames) throws Exception {
        BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
        List<Double> times = new ArrayList<>();
        try (Peer peer = new Peer(broker.access());
                Session subscriber = Session.open(
                        peer.session().broker(),
                        broker.access(),
                        Session.Identity.passing("delivery"),
                        (_, _, _) -> arrivals.add(System.nanoTime()),
                        () -> {})) {
            subscriber.subscribe(Map.of("delivery", 1));
            for (List<String> frame : frames.subList(0, 300)) {
                byte[] payload = Workloads.payload(frame);
                long start = System.nanoTime();
                peer.session().publish("delivery", payload, 1, false);
                Thread.sleep(2 * PAUSE_MILLIS);
                times.add((arrivals.take() - start) / 1e6);
            }
        }
        return Benchmark.median(times);
    }
}
