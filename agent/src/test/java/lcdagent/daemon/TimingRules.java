package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What the manual promises of when sources are polled and commands start. Times are true milliseconds. */
final class TimingRules {
    /** The polled values of {@link DisplayModel#keys}, with their intervals. */
    static final Map<String, Long> INTERVALS =
            Map.of("weather", 3_600_000L, "printer", 60_000L, "quota", 300_000L, "volume", 50_000L);

    private static final Set<String> URLS = Set.of("weather", "printer");
    private static final long LATEST_START = 3000;

    /** An extra poll just before a regular one may delay the regular one by this much. */
    private static final long GAP = 250;

    private TimingRules() {}

    /**
     * @param polls all those since the boot
     * @param burstEnds when the last action of each burst of keys ended
     */
    static void noSourceIsAskedTooOften(List<FakePolls.Poll> polls, List<Long> burstEnds) {
        INTERVALS.forEach((value, every) -> {
            List<FakePolls.Poll> own =
                    polls.stream().filter(poll -> poll.value().equals(value)).toList();
            List<Long> unused = new ArrayList<>(burstEnds);
            long regular = own.getFirst().millis();
            long extra = -every;
            for (int i = 1; i < own.size(); i++) {
                long time = own.get(i).millis();
                if (time - regular >= every) {
                    assertThat(time - regular).as("the interval of " + value).isLessThanOrEqualTo(every + GAP);
                    regular = time;
                    continue;
                }
                String poll = "the extra poll of " + value + " at " + time;
                assertThat(own.get(i - 1).failed())
                        .as(poll + " follows a failure")
                        .isFalse();
                if (every > 60_000) {
                    assertThat(time - extra).as("the time before " + poll).isGreaterThanOrEqualTo(every);
                }
                if (URLS.contains(value)) {
                    assertThat(unused.removeIf(end -> time >= end && time <= end + 1500))
                            .as(poll + " is the only one after a burst")
                            .isTrue();
                }
                extra = time;
            }
        });
    }

    /** Each start needs a press of its own, shortly before it. */
    static void noCommandStartsLate(List<Map.Entry<String, Long>> starts, List<Map.Entry<String, Long>> presses) {
        List<Map.Entry<String, Long>> unused = new ArrayList<>(presses);
        for (Map.Entry<String, Long> start : starts) {
            Optional<Map.Entry<String, Long>> press = unused.stream()
                    .filter(it -> it.getKey().equals(start.getKey())
                            && it.getValue() <= start.getValue()
                            && start.getValue() - it.getValue() <= LATEST_START)
                    .findFirst();
            assertThat(press).as("a press for the start of " + start).isPresent();
            unused.remove(press.orElseThrow());
        }
    }
}
