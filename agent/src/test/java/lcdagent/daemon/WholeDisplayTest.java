package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import lcdagent.protocol.Status;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A seeded life of one display, compared with {@link DisplayModel} after every event. A power cut may lose the latest
 * changes, so the test keeps every model that is still possible, and fails when none is left. For a longer run, set
 * {@code -Dlcd.seeds=1000}.
 */
class WholeDisplayTest {
    private static final int EVENTS = 250;

    /** All that can be seen of a display from outside. */
    private record Look(List<String> rows, boolean lit, Map<String, String> values) {}

    private final List<String> story = new ArrayList<>();
    private final Map<String, String> retained = new TreeMap<>();
    private List<DisplayModel> models = List.of(DisplayModel.NEW.lit(0));
    private final List<Long> burstEnds = new ArrayList<>();
    private SimulatedDisplay display;
    private Random dice;
    private boolean twin;
    private long offlineSince;

    /** What the door's topic last said since the boot, or empty. */
    private String doorHeard = "";

    static LongStream seeds() {
        return LongStream.rangeClosed(1, Long.getLong("lcd.seeds", 4));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theGlassAndAllThatIsPublishedFollowTheModel(long seed, @TempDir Path folder) {
        dice = new Random(seed * 7919);
        try (SimulatedDisplay started = new SimulatedDisplay(folder, DisplayModel.keys(twin))) {
            display = started;
            for (int event = 0; event < EVENTS; event++) {
                display.pass(0.1);
                happen(dice.nextInt(100));
                compare();
            }
            TimingRules.noSourceIsAskedTooOften(display.polls.log, burstEnds);
        }
    }

    private void happen(int chance) {
        if (chance < 14) {
            reading("door", oneOf("open", "closed", "open", "closed", "unavailable"));
        } else if (chance < 30) {
            reading("temp", dice.nextInt(6) == 0 ? "unavailable" : String.valueOf(1 + dice.nextInt(8)));
        } else if (chance < 37) {
            reading("leak", oneOf("true", "false", "false", "false"));
        } else if (chance < 42) {
            line();
        } else if (chance < 46) {
            note(oneOf("", "note " + story.size()));
        } else if (chance < 52) {
            press();
        } else if (chance < 62) {
            reload();
        } else if (chance < 70) {
            outage();
        } else if (chance < 77) {
            restart();
        } else if (chance < 79) {
            wrongClockForAWhile();
        } else if (chance < 82) {
            holdAKey();
        } else if (chance < 85) {
            spinTheKnobAndStop();
        } else if (chance < 87) {
            failOrRecover();
        } else {
            pass(oneOf(1, 3, 3, 10, 35, 35, 100, dice.nextInt(20) == 0 ? 1300 : 1));
        }
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[dice.nextInt(choices.length)];
    }

    private long now() {
        return display.millis();
    }

    private void tell(String event) {
        story.add(now() / 1000.0 + " s: " + event);
    }

    private void expect(UnaryOperator<DisplayModel> change) {
        models = models.stream().map(change).toList();
    }

    private void pass(int seconds) {
        tell("pass " + seconds + " s");
        display.pass(seconds);
    }

    /** Returns whether the message is retained. */
    private boolean publish(String topic, String payload, boolean mayRetain) {
        boolean retain = mayRetain && dice.nextInt(3) == 0;
        tell((retain ? "retain " : "publish ") + topic + " " + payload);
        if (retain) {
            retained.put(topic, payload);
            display.retain(topic, payload);
        } else {
            display.publish(topic, payload);
        }
        return retain;
    }

    private void reading(String topic, String payload) {
        // The alarm is seldom retained, or each connection would mend what a power cut did to it.
        publish(topic, payload, !topic.equals("leak") || dice.nextInt(20) == 0);
        if (display.isConnected()) {
            heard(topic, payload, false);
        }
    }

    private void heard(String topic, String payload, boolean replay) {
        expect(model -> model.reading(topic, payload, replay, now()));
        if (topic.equals("door")) {
            doorHeard = payload;
            expect(model -> twin ? model.reading("twin", payload, replay, now()) : model);
        }
    }

    private void line() {
        String text = "line " + story.size();
        display.results.clear();
        boolean isRetained = publish("set/line/4", text, true);
        if (display.isConnected()) {
            expect(model -> model.line(text, isRetained, now()));
        }
        display.status();
        assertThat(display.results).hasSize(display.isConnected() ? 1 : 0).allMatch(it -> it.contains("\"ok\":true"));
    }

    private void note(String text) {
        String page = "{\"text\": \"%s\", \"priority\": 1, \"lifetime\": 50}".formatted(text);
        publish("set/page/note", text.isEmpty() ? "" : page, false);
        expect(model -> display.isConnected() ? model.note(text, now()) : model);
    }

    private void press() {
        String key = oneOf("tell", "json", "knob");
        tell("press " + key);
        if (key.equals("knob")) {
            display.turn(3);
            keep(List.copyOf(display.actions), model -> model.ran(3, now()));
        } else {
            display.press(key);
            keep(List.copyOf(display.actions), model -> display.isConnected() ? model.told(key, now()) : List.of());
        }
        burstEnded(now());
    }

    private void burstEnded(long lastActionEnded) {
        burstEnds.add(lastActionEnded);
        display.actions.clear();
        expect(model -> model.lit(now()));
        display.pass(2); // Until any "Not sent" has gone.
    }

    private void holdAKey() {
        // The key acts as it goes down, after 0.7 s, and then every 0.15 s. It is let go just after a repeat.
        int repeats = oneOf(1, 10, 60);
        tell("hold up for " + repeats + " repeats");
        display.key("up", true).pass(0.7 + 0.15 * (repeats - 1)).key("up", false);
        assertThat(display.actions).isEqualTo(Collections.nCopies(display.isConnected() ? 1 + repeats : 0, "amp up"));
        burstEnded(now());
    }

    private void spinTheKnobAndStop() {
        int clicks = oneOf(2, 10, 40);
        display.commandMillis = oneOf(20, 300, 1200, 2900);
        tell(clicks + " clicks that take " + display.commandMillis + " ms each, and stop");
        display.commands.clear();
        List<Map.Entry<String, Long>> presses = new ArrayList<>();
        for (int click = 0; click < clicks; click++) {
            presses.add(Map.entry("louder", now()));
            display.turn(1).pass(0.025);
        }
        presses.add(Map.entry("stop", now()));
        display.press("stop");
        expect(model -> model.lit(now()));
        display.pass(15);
        TimingRules.noCommandStartsLate(display.commands, presses);
        assertThat(display.commands.getLast().getKey()).isEqualTo("stop");
        burstEnds.add(display.commands.getLast().getValue() + display.commandMillis);
        display.actions.clear();
        display.commandMillis = 0;
    }

    private void failOrRecover() {
        String value = oneOf("weather", "printer", "quota", "volume");
        String answer = oneOf("", "1", "2");
        tell(value + " answers \"" + answer + "\"");
        display.polls.answers.put(value, answer);
    }

    private void reload() {
        boolean before = twin;
        twin = dice.nextBoolean();
        tell("reload " + (twin ? "with" : "without") + " the twin");
        display.reload(DisplayModel.keys(twin));
        if (before && !twin) {
            expect(model -> model.without("twin", now()));
        } else if (twin && !before && !doorHeard.isEmpty()) {
            expect(model -> model.reading("twin", doorHeard, false, now()));
        }
    }

    private void outage() {
        if (!display.isConnected()) {
            connect();
            return;
        }
        tell("disconnect");
        display.disconnect();
        offlineSince = now();
        if (dice.nextBoolean()) {
            pass(3);
            connect();
        }
    }

    private void connect() {
        tell("connect");
        display.connect();
        retained.forEach((topic, payload) -> {
            if (topic.startsWith("set/")) {
                expect(model -> model.line(payload, true, now()));
            } else {
                heard(topic, payload, true);
            }
        });
    }

    private void restart() {
        TimingRules.noSourceIsAskedTooOften(display.polls.log, burstEnds);
        if (dice.nextBoolean()) {
            tell("stop");
            display.stop();
            expect(DisplayModel::stopped);
        } else {
            tell("cut the power");
            display.cutPower();
            models = models.stream().flatMap(model -> model.cut(now())).toList();
        }
        int downtime = oneOf(2, 20, 20, 28_800);
        pass(downtime);
        // A Pi starts on the time at which it stopped, or earlier; a bad clock battery may give any time.
        long error = oneOf(0, 0, 0, 0, -downtime, -downtime - 3600, 28_800);
        tell("boot, with the clock off by " + error + " s");
        display.clockError(error).boot();
        doorHeard = "";
        offlineSince = now();
        expect(model -> (twin ? model : model.without("twin", now())).lit(now()));
        pass(3);
        if (error != 0) {
            setClockRight();
        }
        compare();
        connect();
    }

    private void wrongClockForAWhile() {
        long error = oneOf(-28_800, -60, 60, 28_800);
        tell("step the clock by " + error + " s");
        display.clockError(error);
        reading(oneOf("temp", "leak"), "1");
        pass(3);
        setClockRight();
    }

    private void setClockRight() {
        tell("set the clock right");
        display.clockError(0);
        compare();
        pass(35); // Until what was saved by the wrong clock has been saved again.
    }

    private void compare() {
        Status status = display.status();
        assertThat(status.state()).isEqualTo(Status.State.OK);
        Map<String, String> values = new TreeMap<>(status.values());
        values.keySet().removeAll(TimingRules.INTERVALS.keySet());
        values.replaceAll((_, state) -> state.startsWith("The device reports no value") ? "missing" : state);
        keep(new Look(display.rows(), status.backlight(), values), this::look);
        assertThat(display.actions).isEmpty();
        display.results.clear();
    }

    private Look look(DisplayModel model) {
        List<String> rows = new ArrayList<>(model.rows(twin, now()));
        if (!display.isConnected() && now() - offlineSince >= 1000) {
            rows.set(3, "%-19s!".formatted(rows.get(3)));
        }
        Map<String, String> values = new TreeMap<>();
        for (String value : twin ? List.of("door", "leak", "temp", "twin") : List.of("door", "leak", "temp")) {
            values.put(value, model.status(value, now()));
        }
        return new Look(rows, model.isLit(now()), values);
    }

    /** Keeps the models that expect what was seen. */
    private <T> void keep(T seen, Function<DisplayModel, T> expected) {
        List<DisplayModel> left = models.stream()
                .filter(model -> expected.apply(model).equals(seen))
                .distinct()
                .toList();
        assertThat(left)
                .withFailMessage(() -> "After%n%s%nit gave%n%s%nand not%n%s"
                        .formatted(
                                String.join("\n", story.subList(Math.max(0, story.size() - 30), story.size())),
                                seen,
                                models.stream()
                                        .map(expected)
                                        .map(String::valueOf)
                                        .distinct()
                                        .limit(8)
                                        .collect(Collectors.joining("\n"))))
                .isNotEmpty();
        models = left;
    }
}
