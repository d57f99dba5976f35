package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.protocol.Message;
import lcdagent.protocol.Topics;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.TestBroker;

/**
 * The CPU time of a message that changes nothing on the glass, beside a Python subscriber that gets the same messages
 * and only parses them. The agent's time includes all else that it does meanwhile, such as turning its pages.
 */
record ReadingCostBench(TestBroker broker, Path folder) {
    private static final Topics TOPICS = Topics.of("bench");
    private static final int VALUES = 20;
    private static final int PER_SECOND = 30;
    private static final int WARM_UP = 60 * PER_SECOND;
    private static final int SAMPLES = 30 * PER_SECOND;
    private static final double TARGET = 2.5;

    /** It counts the messages, so that one that heard none cannot pass for fast. */
    private static final String SUBSCRIBER = """
            import json, sys
            import paho.mqtt.client as mqtt

            readings = {}
            count = 0

            def on_message(client, data, message):
                global count
                readings[message.topic] = json.loads(message.payload)
                count += 1
                if count == int(sys.argv[2]):
                    client.publish("python", "done")

            client = mqtt.Client(*([mqtt.CallbackAPIVersion.VERSION1] if hasattr(mqtt, "CallbackAPIVersion") else []))
            client.on_message = on_message
            client.connect("127.0.0.1", int(sys.argv[1]))
            client.subscribe("sensor/#")
            client.publish("python", "ready")
            client.loop_forever()
            """;

    void run() throws Exception {
        System.out.printf("%n%-44s %9s %9s%n", "CPU µs for a message that changes nothing", "agent", "Python");
        compare(
                "each value on a topic of its own",
                value -> "topic: sensor/%d, field: temperature".formatted(value),
                n -> new Message(
                        "sensor/" + n % VALUES,
                        "{\"battery\":97,\"humidity\":48.2,\"linkquality\":%d,\"temperature\":%s,\"voltage\":3005}"
                                .formatted(n % 255, jittering(n))));
        compare(
                "all values in one message",
                value -> "topic: sensor/all, field: t%d".formatted(value),
                n -> new Message(
                        "sensor/all",
                        IntStream.range(0, VALUES)
                                .mapToObj(value -> "\"t%d\":%s".formatted(value, jittering(n + value)))
                                .collect(Collectors.joining(",", "{", "}"))));
    }

    /** Always 21.5, to one decimal. */
    private static String jittering(int n) {
        return "21.5" + n % 3;
    }

    private Path config(IntFunction<String> source) throws IOException {
        StringBuilder yaml = new StringBuilder("""
                mqtt: {url: %s}
                state_dir: .
                displays:
                - id: bench
                  size: 20x4
                  simulated: true
                  values:
                """.formatted(broker.url()));
        for (int value = 0; value < VALUES; value++) {
            yaml.append("    v%d: {%s, decimals: 1, stale_after: 600}\n".formatted(value, source.apply(value)));
        }
        yaml.append("  pages:\n");
        for (int page = 0; page < VALUES / 2; page++) {
            yaml.append("    p%d: ['Room %1$d', 'Air {v%d}°C', 'Floor {{ v%d | round }}°C']\n"
                    .formatted(page, 2 * page, 2 * page + 1));
        }
        return Files.writeString(Files.createTempDirectory(folder, "run").resolve("config.yaml"), yaml);
    }

    private void compare(String name, IntFunction<String> source, IntFunction<Message> messages) throws Exception {
        try (Peer peer = new Peer(broker.access(), "python", TOPICS.availability(), TOPICS.screen());
                Launched agent = new Launched("run", "--config", config(source).toString())) {
            Process python = new ProcessBuilder(
                            "/usr/bin/python3", "-c", SUBSCRIBER, "" + broker.port(), "" + (WARM_UP + SAMPLES))
                    .inheritIO()
                    .start();
            try {
                peer.awaitLast("python", "ready");
                peer.awaitLast(TOPICS.availability(), "online");
                send(peer, messages, 0, WARM_UP);
                long agentBefore = cpuNanos(agent.process());
                long pythonBefore = cpuNanos(python);
                send(peer, messages, WARM_UP, WARM_UP + SAMPLES);
                double ours = (cpuNanos(agent.process()) - agentBefore) / 1e3 / SAMPLES;
                double theirs = (cpuNanos(python) - pythonBefore) / 1e3 / SAMPLES;
                peer.awaitLast("python", "done");
                peer.awaitLast(TOPICS.screen(), "Air 21.5");
                System.out.printf(
                        "%-44s %9.0f %9.0f   %.2f ×, target %s: %s%n",
                        name, ours, theirs, ours / theirs, TARGET, Benchmark.verdict(ours / theirs, TARGET));
            } finally {
                python.destroy();
            }
        }
    }

    private static void send(Peer peer, IntFunction<Message> messages, int from, int to) throws Exception {
        long start = System.nanoTime();
        for (int n = from; n < to; n++) {
            Message message = messages.apply(n);
            peer.session().publish(message.topic(), message.payload().getBytes(UTF_8), 0, false);
            TimeUnit.NANOSECONDS.sleep(start + TimeUnit.SECONDS.toNanos(n + 1 - from) / PER_SECOND - System.nanoTime());
        }
    }

    /** Of all its threads, from the scheduler. The process's own total counts in steps of 10 ms, which is too coarse. */
    private static long cpuNanos(Process process) throws IOException {
        List<Path> threads;
        try (Stream<Path> listed = Files.list(Path.of("/proc/" + process.pid(), "task"))) {
            threads = listed.toList();
        }
        long nanos = 0;
        for (Path thread : threads) {
            nanos +=
                    Long.parseLong(Files.readString(thread.resolve("schedstat")).split(" ", -1)[0]);
        }
        return nanos;
    }
}
