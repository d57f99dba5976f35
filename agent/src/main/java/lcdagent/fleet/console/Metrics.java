package lcdagent.fleet.console;

import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.Member;
import lcdagent.messaging.client.Metric;
import lcdagent.protocol.Status;

/** The fleet for Prometheus. It is made afresh for each scrape, so no series outlives what it describes. */
final class Metrics {
    static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private Metrics() {}

    static void write(Fleet.Snapshot fleet, OutputStream out) throws IOException {
        // Without the broker, nothing is known about any display.
        boolean connected = fleet.problem().isEmpty();
        List<Member> members = connected ? fleet.members() : List.of();
        List<Member> online = members.stream().filter(Member::isOnline).toList();

        GaugeSnapshot.Builder broker = gauge("console_broker_up", "Whether the console is connected and subscribed.");
        broker.dataPoint(point(Labels.EMPTY, connected ? 1 : 0));
        GaugeSnapshot.Builder up = gauge("up", "Whether the display's agent is online.");
        members.forEach(member -> up.dataPoint(point(labels(member), member.isOnline() ? 1 : 0)));
        GaugeSnapshot.Builder silent =
                gauge("silent", "Whether a display that seems online has missed two reports of telemetry.");
        long now = System.nanoTime();
        online.forEach(member ->
                silent.dataPoint(point(labels(member), member.heartbeat().isOverdue(now) ? 1 : 0)));
        GaugeSnapshot.Builder states = gauge("state", "1 for the state that the display is in, and 0 for the others.");
        for (Member member : online) {
            for (Status.State state : Status.State.values()) {
                if (member.status() != null) {
                    states.dataPoint(point(
                            labels(member).add("state", state.name().toLowerCase(Locale.ROOT)),
                            member.status().state() == state ? 1 : 0));
                }
            }
        }
        PrometheusTextFormatWriter writer = PrometheusTextFormatWriter.create();
        writer.write(out, MetricSnapshots.of(broker.build(), up.build(), silent.build(), states.build()));
        // One family at a time, so that a large fleet's scrape fits the heap.
        for (Metric metric : Metric.values()) {
            writer.write(out, MetricSnapshots.of(family(metric, online)));
        }
    }

    private static MetricSnapshot family(Metric metric, List<Member> members) {
        Map<Labels, Double> values = new HashMap<>();
        members.forEach(member ->
                values.compute(labels(member), (_, _) -> member.telemetry().get(metric)));
        if (metric.isCounter()) {
            CounterSnapshot.Builder counter = CounterSnapshot.builder()
                    .name("lcd_" + metric.key().replaceFirst("_total$", ""))
                    .help(metric.help());
            values.forEach((labels, value) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                    .labels(labels)
                    .value(value)
                    .build()));
            return counter.build();
        }
        GaugeSnapshot.Builder gauge = gauge(metric.key(), metric.help());
        values.forEach((labels, value) -> gauge.dataPoint(point(labels, value)));
        return gauge.build();
    }

    private static GaugeSnapshot.Builder gauge(String name, String help) {
        return GaugeSnapshot.builder().name("lcd_" + name).help(help);
    }

    private static GaugeDataPointSnapshot point(Labels labels, double value) {
        return GaugeDataPointSnapshot.builder().labels(labels).value(value).build();
    }

    private static Labels labels(Member member) {
        return Labels.of("display", member.id());
    }
}
