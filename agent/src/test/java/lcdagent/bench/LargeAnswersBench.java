package lcdagent.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NoSuchElementException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.protocol.Limits;
import lcdagent.testing.Launched;
import lcdagent.testing.WebServer;

/** Measures the daemon's memory while it polls URLs whose answers are as large as a value may read. */
record LargeAnswersBench(Path folder) {
    private static final int ROUNDS = 5;
    private static final int SAMPLE_MILLIS = 50;

    void run() throws Exception {
        System.out.printf("%nURLs with 1 MiB of records, each polled every 2 s, for %d rounds%n", ROUNDS);
        String rows = rows();
        AtomicInteger requests = new AtomicInteger();
        // The first record differs in each answer, so no reading repeats the last.
        try (WebServer web = new WebServer((request, out) -> WebServer.ok(
                        "{\"rows\":[{\"id\":%d}%s],\"t\":21.5}".formatted(requests.incrementAndGet(), rows))
                .write(request, out))) {
            measure(config(web, 8, "t"), "8 with one field each", 8, requests, 120);
            Path whole = config(web, 30, "rows");
            measure(whole, "30 that keep every record", 30, requests, 300);
            measure(whole, "The same, started from their saved readings", 30, requests, 300);
        }
    }

    private static String rows() {
        StringBuilder rows = new StringBuilder();
        for (int n = 0; rows.length() < Limits.READING_BYTES - 200; n++) {
            rows.append(",{\"id\":%d,\"name\":\"row %d\",\"v\":%d.5,\"ok\":true}".formatted(n, n, n % 100));
        }
        return rows.toString();
    }

    private Path config(WebServer web, int sources, String field) throws IOException {
        String values = IntStream.range(0, sources)
                .mapToObj(n -> "v%d: {url: '%s', field: %s, every: 2}".formatted(n, web.url("/" + n), field))
                .collect(Collectors.joining(", "));
        return Files.writeString(
                Files.createTempDirectory(folder, "run").resolve("config.yaml"),
                "state_dir: .\ndisplays: [{id: bench, size: 20x4, simulated: true, values: {%s}, pages: {main: '{v0}'}}]"
                        .formatted(values));
    }

    private static void measure(Path config, String what, int sources, AtomicInteger requests, int target)
            throws Exception {
        requests.set(0);
        try (Launched agent = new Launched("run", "--config", config.toString())) {
            Process process = agent.process();
            double peak = 0;
            while (requests.get() < ROUNDS * sources) {
                if (process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
                    throw new IllegalStateException(agent.output());
                }
                peak = Math.max(peak, ProcessBench.privateMegabytes(agent));
            }
            process.destroy();
            double stopping = peakUntilExit(agent);
            System.out.printf(
                    "%s: at most %.0f MB private, and %.0f while stopping; target %d: %s%n",
                    what, peak, stopping, target, Benchmark.verdict(Math.max(peak, stopping), target));
            System.out.printf(
                    "  %d refused; exit status %d; %d kB of readings saved%n",
                    agent.output()
                            .lines()
                            .filter(line -> line.contains("too large to keep"))
                            .count(),
                    process.exitValue(),
                    Files.size(config.resolveSibling("bench.readings.json")) / 1000);
        }
    }

    private static double peakUntilExit(Launched agent) throws InterruptedException {
        double peak = 0;
        try {
            do {
                peak = Math.max(peak, ProcessBench.privateMegabytes(agent));
            } while (!agent.process().waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS));
        } catch (UncheckedIOException | NoSuchElementException gone) {
            agent.process().waitFor(); // The process ended during a sample.
        }
        return peak;
    }
}
