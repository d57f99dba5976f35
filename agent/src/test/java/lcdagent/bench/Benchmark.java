package lcdagent.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import lcdagent.testing.Folders;
import lcdagent.testing.TestBroker;

/** Measures this machine. It is a program, not a test: docs/performance.md explains each figure. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] args) throws Exception {
        List<String> usual = List.of(
                "bus", "latency", "process", "templates", "readings", "sources", "large", "entities", "keys", "scale");
        List<String> all = Stream.concat(usual.stream(), Stream.of("cluster")).toList();
        List<String> parts = args.length == 0 ? usual : List.of(args);
        if (!all.containsAll(parts)) {
            System.err.println("The parts are " + String.join(", ", all) + ".");
            System.exit(2);
        }
        TestBroker.Kind kind = TestBroker.withoutContainer();
        System.out.printf(
                "%s, %d cores, Java %s, broker: %s%n",
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                Runtime.version(),
                kind == TestBroker.Kind.LOCAL ? "Mosquitto" : "embedded (install mosquitto for comparable figures)");
        for (String part : parts) {
            Path folder = Files.createTempDirectory("lcd-agent-bench");
            try (TestBroker broker = new TestBroker(kind)
                    .setting("set_tcp_nodelay true")
                    .setting("max_queued_messages 10000")
                    .start()) {
                switch (part) {
                    case "bus" -> new GlassBench(broker, folder).fullFrames();
                    case "latency" -> new GlassBench(broker, folder).latency();
                    case "process" -> new ProcessBench(broker, folder).run();
                    case "templates" -> new TemplateBench(broker, folder).run();
                    case "readings" -> new ReadingCostBench(broker, folder).run();
                    case "sources" -> new SourcesBench(broker, folder).run();
                    case "large" -> new LargeAnswersBench(folder).run();
                    case "entities" -> new EntityBench(broker, folder).run();
                    case "keys" -> new KeysBench(broker, folder).run();
                    case "cluster" -> new ClusterBench(folder).run();
                    default -> new ScaleBench(broker, folder).run();
                }
            } finally {
                Folders.delete(folder);
            }
        }
        System.exit(0);
    }

    static double median(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    static String verdict(double figure, double target) {
        return figure <= target ? "met" : "MISSED";
    }

    /** Polls without spinning, since the agent needs the cores. The times come from elsewhere. */
    static void await(String what, BooleanSupplier done) throws InterruptedException {
        await(what, Duration.ofMillis(10), done);
    }

    static void await(String what, Duration poll, BooleanSupplier done) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Gave up waiting for " + what);
            }
            Thread.sleep(poll);
        }
    }
}
