package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import lcdagent.screen.readings.Value;
import lcdagent.screen.reload.Reloadable;
import lcdagent.sources.Refresh;
import lcdagent.testing.Stage;
import lcdagent.time.Now;
import org.junit.jupiter.api.Test;

class AskerTest {
    private final List<String> sent = new ArrayList<>();

    private final Reloadable<List<Value>> configured = new Reloadable<>(List.of());
    private final Asker asker = new Asker(configured, (topic, _, _, _) -> sent.add(topic));

    private void reload(List<Value> values, List<Value> added, Now now) {
        configured.set(values);
        asker.planChangedAsks(added, now);
    }

    private static Now at(double seconds) {
        return new Now(Math.round(seconds * 1e9), Instant.EPOCH);
    }

    private static List<Value> values(String yaml) {
        return Stage.of("size: 16x2\nvalues: " + yaml).settings.values();
    }

    @Test
    void equalAsksAreSentOnceOnConnectingAndAtTheShortestInterval() {
        configured.set(values("{a: {topic: a, ask: q, every: 30}, b: {topic: b, ask: q}, c: c}"));
        assertThat(asker.step(at(0))).isEqualTo(Now.NEVER);
        asker.connected(at(5));
        assertThat(asker.step(at(5))).isEqualTo(at(35).nanos());
        asker.step(at(34));
        assertThat(sent).containsExactly("q");
        asker.step(at(35));
        reload(values("{a: {topic: a, ask: r}}"), List.of(), at(40));
        assertThat(asker.step(at(40))).isEqualTo(at(40.5).nanos());
        asker.step(at(70));
        assertThat(sent).containsExactly("q", "q", "r");
    }

    @Test
    void aReloadAsksAgainOnlyForANewValue() {
        List<Value> values = values("{a: {topic: a, ask: q}, b: {topic: b, ask: r}}");
        configured.set(values);
        asker.connected(at(0));
        asker.step(at(0));
        sent.clear();
        reload(values("{a: {topic: a, ask: q}, b: {topic: b, ask: r}}"), List.of(), at(10));
        assertThat(asker.step(at(11))).isEqualTo(at(60).nanos());
        reload(values, List.of(values.getLast()), at(20));
        asker.step(at(21));
        assertThat(sent).containsExactly("r");
    }

    @Test
    void actionsInQuickSuccessionAreFollowedByOneAsk() {
        List<Value> values = values("{a: {topic: a, ask: q}}");
        configured.set(values);
        asker.connected(at(0));
        asker.step(at(0));
        asker.refresh(values, Refresh.ACTION_ENDED, at(10));
        asker.refresh(values, Refresh.ACTION_ENDED, at(10.25));
        assertThat(asker.step(at(10.25))).isEqualTo(at(10.5).nanos());
        assertThat(asker.step(at(10.5))).isEqualTo(at(60).nanos());
        assertThat(sent).containsExactly("q", "q");
    }
}
