package lcdagent.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import lcdagent.testing.Folders;
import lcdagent.testing.TestBroker;

/** Measures this machine. It is a program, not a test: docs/performance.md explains each figure. */
public final class Benchmark {
    private Benchmark() {}

    public static void main(String[] args) throws Exception {
        List<String> all = List.of("bus", "latency", "process", "scale");
        List<String> parts = args.length == 0 ? all : List.of(args);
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
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                throw new IllegalStateException("Gave up waiting for " + what);
            }
            Thread.sleep(10);
        }
    }
}
