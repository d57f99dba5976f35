package lcdagent.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.testing.Launched;
import lcdagent.testing.TestBroker;
import lcdagent.testing.WebServer;

/** The daemon as a process with no broker: its start, and its memory while it polls. */
record SourcesBench(TestBroker broker, Path folder) {
    private static final int POLLS = 10_000;

    /** Of each kind, for the long run. With one of each at the least interval, it would take half an hour. */
    private static final int COPIES = 10;

    void run() throws Exception {
        System.out.printf("%nStart to the first page, as the median of 7%n");
        List<Double> with = new ArrayList<>();
        List<Double> without = new ArrayList<>();
        for (int run = 0; run < 7; run++) {
            with.add(secondsToFirstPage("mqtt: {url: " + broker.url() + "}"));
            without.add(secondsToFirstPage(""));
        }
        System.out.printf(
                "%.2f s with a broker, %.2f s without; target no slower: %s%n",
                Benchmark.median(with),
                Benchmark.median(without),
                Benchmark.verdict(Benchmark.median(without), Benchmark.median(with)));
        AtomicInteger requests = new AtomicInteger();
        try (WebServer web = new WebServer((request, out) ->
                WebServer.ok("{\"n\": " + requests.incrementAndGet() + "}").write(request, out))) {
            try (Launched agent = agent("", sources(web, 1, 5))) {
                Thread.sleep(60_000);
                double own = ProcessBench.privateMegabytes(agent);
                System.out.printf(
                        "A URL, a file and a command, each every 5 s, after a minute: %.1f MB private; target 42: %s%n",
                        own, Benchmark.verdict(own, 42));
            }
            requests.set(0);
            manyPolls(web, requests);
        }
    }

    private void manyPolls(WebServer web, AtomicInteger requests) throws Exception {
        System.out.printf("%d of each, every 0.5 s. Private MB after each 1,000 polls:", COPIES);
        List<Double> own = new ArrayList<>();
        try (Launched agent = agent("", sources(web, COPIES, 0.5))) {
            for (int polls = 1000; polls <= POLLS; polls += 1000) {
                int wanted = polls / 3;
                Benchmark.await("the polls", () -> requests.get() >= wanted);
                own.add(ProcessBench.privateMegabytes(agent));
                System.out.printf(" %.1f", own.getLast());
            }
        }
        double growth = Benchmark.median(own.subList(7, 10)) - Benchmark.median(own.subList(2, 5));
        System.out.printf(
                "%nGrowth from 4,000 polls to 9,000: %.1f MB; target 1: %s%n", growth, Benchmark.verdict(growth, 1));
    }

    private static String sources(WebServer web, int copies, double every) {
        String values = IntStream.range(0, copies)
                .mapToObj(n -> """
                        u%1$d: {url: "%2$s", field: n, every: %3$s},
                        f%1$d: {file: /proc/%4$suptime, every: %3$s},
                        c%1$d: {command: "echo %1$d $$", every: %3$s},
                        """.formatted(n, web.url("/" + n), every, "./".repeat(n)))
                .collect(Collectors.joining())
                .replace('\n', ' ');
        return "values: {" + values + "}, pages: {main: ['{u0}', '{f0}', '{c0}']}";
    }

    /**
     * With no broker, nothing outside the agent hears of the glass. A template that fails is logged just after its page
     * has been drawn, so that line stands for the page in both cases.
     */
    private double secondsToFirstPage(String mqtt) throws Exception {
        long start = System.nanoTime();
        try (Launched agent = agent(mqtt, "pages: {main: ['{host}', '{{ system.load / 0 }}']}")) {
            while (!agent.output().contains("failed")) {
                if (agent.process().waitFor(2, TimeUnit.MILLISECONDS)) {
                    throw new IllegalStateException(agent.output());
                }
            }
            return (System.nanoTime() - start) / 1e9;
        }
    }

    private Launched agent(String mqtt, String keys) throws IOException {
        Path config = Files.createTempDirectory(folder, "run").resolve("config.yaml");
        Files.writeString(
                config,
                "%s\nstate_dir: .\ndisplays: [{id: bench, size: 20x4, simulated: true, %s}]".formatted(mqtt, keys));
        return new Launched(Map.of(), "run", "--config", config.toString());
    }
}
