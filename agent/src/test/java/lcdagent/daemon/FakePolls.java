package lcdagent.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.sources.Refresh;
import lcdagent.sources.Schedule;
import lcdagent.time.Now;

/** The polled sources of a {@link SimulatedDisplay}, each on the product's own schedule. A poll takes no time. */
final class FakePolls {
    /** @param millis the true time */
    record Poll(String value, long millis, boolean failed) {}

    /** Every poll since the boot. */
    final List<Poll> log = new ArrayList<>();

    /** By value, what its source answers: 1 unless it is given here. An empty answer is a failure. */
    final Map<String, String> answers = new HashMap<>();

    private final Map<String, Value> values = new TreeMap<>();
    private final Map<String, Schedule> schedules = new TreeMap<>();

    void boot(List<Value> all, Now now) {
        log.clear();
        for (Value value : all) {
            if (value.source() instanceof Source.Polled) {
                values.put(value.name(), value);
                schedules.put(
                        value.name(),
                        new Schedule(value.source(), value.polling().every(), now.nanos()));
            }
        }
    }

    void refresh(List<Value> wanted, Refresh reason, Now now) {
        wanted.stream()
                .map(value -> schedules.get(value.name()))
                .filter(Objects::nonNull)
                .forEach(schedule -> schedule.refresh(reason, now.nanos()));
    }

    long due() {
        return schedules.values().stream().mapToLong(Schedule::due).min().orElse(Now.NEVER);
    }

    /** Makes the polls that are due. */
    void step(Source.Listener listener, long millis, Now now) {
        schedules.forEach((name, schedule) -> {
            if (schedule.due() <= now.nanos()) {
                Origin origin = schedule.started(now.nanos());
                String answer = answers.getOrDefault(name, "1");
                log.add(new Poll(name, millis, answer.isEmpty()));
                if (answer.isEmpty()) {
                    schedule.failed(Duration.ZERO, now.nanos());
                    listener.failed(values.get(name).source(), "The server answers 429.");
                } else {
                    schedule.succeeded();
                    listener.received(values.get(name).source(), answer.getBytes(UTF_8), origin);
                }
            }
        });
    }
}
