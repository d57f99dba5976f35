package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.protocol.Status;
import lcdagent.testing.Logs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When the state is written, and how much. */
class SavingTest {
    private static final String LEAK = """
            values: {leak: leak, list: list}
            pages: {main: "{{ list | length }}", alarm: {text: LEAK, when: "{{ leak }}", priority: 1}}""";

    @TempDir
    Path folder;

    private static String list(int items, int salt) {
        return IntStream.range(0, items)
                .mapToObj(n -> "\"%097d\"".formatted(n + salt))
                .collect(Collectors.joining(",", "[", "]"));
    }

    @Test
    void itSavesSoonAfterTheFirstChangeAndThenEveryThirtySecondsAtMost() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "")) {
            display.pass(10)
                    .publish("set/text", "a")
                    .pass(2)
                    .publish("set/text", "b")
                    .pass(100);
            assertThat(display.writes).containsExactly(11L, 41L);
        }
        assertThat(folder.resolve("d.json")).exists();
    }

    @ParameterizedTest
    @CsvSource({"page/alarm,''", "text,''", "line/2,''", "glyph/g,''", "command,clear"})
    void aRemovalOfWhatIsSavedIsSavedInASecond(String topic, String payload) {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "")) {
            display.pass(9)
                    .publish("set/page/alarm", "{'text': 'Fire', 'priority': 1}")
                    .publish("set/text", "one")
                    .publish("set/line/2", "two")
                    .publish("set/glyph/g", "{'char': '♨', 'rows': [1]}");
            display.pass(2)
                    .publish("set/page/unsaved", "x")
                    .publish("set/page/unsaved", "")
                    .publish("set/line/1", "changed");
            display.pass(5).publish("set/" + topic, payload).pass(100);
            assertThat(display.writes).containsExactly(10L, 17L);
        }
    }

    @Test
    void pagesThatKeepComingAndGoingDoNotWearTheCard() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "")) {
            for (int second = 0; second < 600; second++) {
                display.publish("set/page/p" + (second + 1), "x")
                        .publish("set/page/p" + second, "")
                        .pass(1);
            }
            assertThat(display.writes).hasSizeBetween(20, 45);
        }
    }

    @Test
    void readingsAloneAreSavedFourTimesInAnHourAndDelayNoMessagesSave() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: t}")) {
            for (int second = 0; second <= 3600; second += 2) {
                display.publish("t", "" + second).pass(2);
            }
            display.publish("set/text", "a").pass(1);
            assertThat(display.writes).containsExactly(1L, 1201L, 2401L, 3601L, 3603L);
        }
    }

    @Test
    void aMessageThatChangesNothingIsNotSaved() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: {topic: t, field: a}}")) {
            display.publish("t", "{'a': 1}")
                    .publish("set/line/1", "same")
                    .publish("set/line/2", "too")
                    .pass(2);
            display.writes.clear();
            for (int round = 0; round < 200; round++) {
                display.publish("set/line/" + (1 + round % 2), round % 2 == 0 ? "same" : "too");
                display.publish("t", "{'b': 2}").with(Display::retainedChecked).pass(7);
            }
            assertThat(display.writes).isEmpty();
        }
    }

    @Test
    void aLargeReadingIsNotWrittenAgainWithEachChangeOfARow() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, LEAK)) {
            for (int minute = 0; minute < 60; minute++) {
                display.publish("list", list(400, minute));
                display.publish("set/line/2", "a" + minute).pass(30);
                display.publish("set/line/2", "b" + minute).pass(30);
            }
            assertThat(24 * display.bytesWritten).isLessThan(20_000_000);
            display.cutPower().boot().connect().shows("400", "b59");
        }
    }

    @Test
    void aReadingTooLargeToSaveOftenIsSavedOnStopAndHoldsUpNoOther() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, LEAK)) {
            display.publish("list", list(2000, 0)).stop().boot().connect().shows("2000");
            display.bytesWritten = 0;
            display.publish("leak", "true").pass(2);
            assertThat(display.bytesWritten).isEqualTo(4096);
            display.cutPower().boot().connect().shows("LEAK");
        }
    }

    @Test
    void readingsThatAnEarlierReleaseSavedWithTheContentMoveToTheirOwnFile() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("state/version-1-readings.json")) {
            Files.copy(in, folder.resolve("d.json"));
        }
        try (SimulatedDisplay display =
                new SimulatedDisplay(folder, "values: {v: {topic: t, field: a}}\npages: {p: '{v}'}")) {
            display.shows("4.50").pass(2).cutPower().boot().connect().shows("4.50");
            display.publish("t", "{'a': 5}").stop().boot().connect().shows("5");
        }
        assertThat(folder.resolve("d.json")).content().doesNotContain("readings");
    }

    @ParameterizedTest
    @CsvSource({"d.json,set/text", "d.readings.json,t"})
    void aSaveThatFailsIsInTheStatusAndIsTriedAgain(String file, String topic) throws IOException {
        Path obstacle = Files.createDirectory(folder.resolve(file + ".new"));
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: t}\npages: {main: '{v}'}")) {
            assertThat(display.publish(topic, "kept").pass(100).status().detail())
                    .contains("cannot be saved");
            Files.delete(obstacle);
            assertThat(display.pass(30).status().state()).isEqualTo(Status.State.OK);
            display.cutPower().boot().connect().shows("kept");
        }
    }

    @Test
    void aReadingThatShowsOrHidesAPageIsSavedInASecond() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, LEAK)) {
            display.publish("leak", "true").pass(3).publish("leak", "false").pass(1);
            display.cutPower().boot().connect().shows("--");
            display.publish("list", "[1]").pass(3).publish("leak", "true").pass(1);
            display.cutPower().boot().connect().shows("LEAK");
        }
    }

    @Test
    void aPageThatKeepsFlippingBesideALargeReadingKeepsToTheDailyBytes() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, LEAK).publish("list", list(500, 0))) {
            for (int flip = 0; flip < 360; flip++) {
                display.publish("leak", flip % 2 == 0 ? "true" : "false").pass(30);
            }
            // The megabyte that may be written at once, and three hours' share of 6 MB a day.
            assertThat(display.bytesWritten).isBetween(1_000_000L, 1_750_000L);
        }
    }

    @ParameterizedTest
    @CsvSource({"closed,OPEN,OPEN", "true,false,false", "5,unavailable,--", "unavailable,5,5", "[1],[2],[2]"})
    void aReadingThatIsNoNumberIsSavedAsPromptlyAsAPage(String first, String second, String shown) {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: t}\npages: {p: '{v}'}")) {
            display.publish("t", first).pass(5).publish("t", second).pass(30);
            assertThat(display.writes).containsExactly(1L, 31L);
            display.cutPower().boot().connect().shows(shown);
        }
    }

    @Test
    void aWordThatIsRepeatedIsNotSavedMoreOftenThanANumber() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, "values: {v: t}")) {
            for (int minute = 0; minute < 30; minute++) {
                display.publish("t", "closed").pass(60);
            }
            assertThat(display.writes).containsExactly(1L, 1201L);
        }
    }

    @Test
    void textThatNeverStopsChangingKeepsToTheDailyBytesAndHoldsUpNoAlarm() {
        try (SimulatedDisplay display = new SimulatedDisplay(folder, LEAK)) {
            for (int round = 0; round < 360; round++) {
                display.publish("list", "track " + round).pass(30);
            }
            // Half of the megabyte that may be written at once, and three hours' share of 6 MB a day.
            assertThat(display.bytesWritten).isBetween(1_000_000L, 1_250_000L);
            display.publish("leak", "true").pass(1);
            display.cutPower().boot().connect().shows("LEAK");
        }
    }

    @Test
    void aFailureFromBeforeARestartIsInTheStatusAndIsNotLoggedAgain() {
        try (SimulatedDisplay display =
                new SimulatedDisplay(folder, "values: {v: {topic: t, value_template: '{{ value | int }}'}}")) {
            assertThat(Logs.during(() -> display.retain("t", "warm").stop())).contains("value_template failed");
            assertThat(Logs.during(() -> display.boot().connect())).doesNotContain("value_template failed");
            assertThat(display.status().values().get("v")).contains("value_template failed");
            assertThat(Logs.during(() -> display.publish("t", "warm"))).contains("value_template failed");
        }
    }
}
