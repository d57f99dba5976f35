package lcdagent.screen.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;

class PagesTest {
    private final Stage stage = new Stage("8x1");

    @Test
    void pagesRotateInNameOrderAndAnEmptyMainIsSkipped() {
        stage.send("page/b", "{'text': 'B', 'duration': 2}")
                .send("page/a", "A")
                .send("text", "M")
                .shows("B");
        assertThat(stage.idle()).isEqualTo(2);
        stage.pass(2)
                .shows("M")
                .pass(5)
                .shows("A")
                .send("line/1", "")
                .pass(5)
                .shows("B")
                .pass(2)
                .shows("A");
    }

    @Test
    void aLonePageNeedsNoWakingAndGivesWayAtOnceWhenItsTurnIsLongOver() {
        assertThat(stage.send("text", "M").idle()).isInfinite();
        stage.pass(3600)
                .send("page/z", "Z")
                .pass(0.001)
                .shows("Z")
                .pass(4.9)
                .shows("Z")
                .pass(0.1)
                .shows("M");
    }

    @Test
    void onlyTheHighestPriorityShowsUntilItsLifetimeEnds() {
        stage.send("text", "M")
                .send("page/alarm", "{'text': 'A', 'priority': 1, 'lifetime': 20}")
                .shows("A");
        stage.pass(15)
                .send("page/alarm", "{'text': 'A', 'priority': 1, 'lifetime': 20}")
                .pass(19)
                .shows("A")
                .pass(1)
                .shows("M");
    }

    @Test
    void evenTheOnlyPageExpires() {
        assertThat(stage.send("frame", "{'text': 'M', 'lifetime': 3}").idle()).isEqualTo(3);
        stage.pass(3).shows("");
    }

    @Test
    void aScrollingLineFinishesBeforeItsPageTurns() {
        stage.send("page/a", "{'text': 'abcdefghijkl', 'duration': 1}").send("page/b", "B");
        stage.pass(3.4).shows("efghijkl").pass(0.1).shows("B");
    }

    @Test
    void theSameContentOrNewNumbersRestartNothing() {
        Stage two =
                new Stage("8x2").send("line/1", "Outside it is 21").pass(1.5).shows("tside it");
        two.send("line/1", "Outside it is 21")
                .send("line/2", "x")
                .send("line/1", "Outside it is 22")
                .shows("tside it", "x");
        two.send("line/1", "Something else").shows("Somethin", "x");
    }

    @Test
    void frequentUpdatesStarveNeitherOtherPagesNorLaterScreenfuls() {
        stage.send("text", "M").send("page/z", "Z");
        Stage tall = new Stage("8x1");
        for (int second = 0; second < 5; second++) {
            stage.send("text", "word " + (char) ('a' + second)).pass(1);
            tall.send("text", "top " + second + "\nnext").pass(1);
        }
        stage.shows("Z");
        tall.shows("next");
    }

    @Test
    void nextAndPreviousStepThroughScreenfulsAndPages() {
        stage.send("page/a", "A1\nA2").send("page/b", "B");
        stage.send("command", "next")
                .shows("A2")
                .send("command", "next")
                .shows("B")
                .send("command", "next")
                .shows("A1");
        stage.send("command", "previous").shows("B").send("command", "clear").shows("");
    }

    @Test
    void notificationsQueueAndLightADarkBacklight() {
        stage.send("text", "M")
                .send("backlight", "OFF")
                .send("notify", "1")
                .send("notify", "1")
                .send("notify", "{'text': '2', 'duration': 1}");
        assertThat(stage.shows("1").isLit()).isTrue();
        stage.pass(9.9).shows("1").pass(0.1).shows("2").pass(1).shows("M");
        assertThat(stage.isLit()).isFalse();
    }

    @Test
    void aHeldNotificationStaysUntilDismissedAndOneThatWaitedTooLongIsDropped() {
        stage.send("notify", "{'text': 'H', 'hold': True}")
                .send("notify", "{'text': 'old', 'lifetime': 60}")
                .send("notify", "next");
        stage.pass(3600)
                .shows("H")
                .send("command", "dismiss")
                .shows("next")
                .pass(5)
                .shows("");
    }

    @Test
    void theOutcomeDoesNotDependOnHowOftenItIsRendered() {
        Stage other = new Stage("8x1");
        for (Stage each : List.of(stage, other)) {
            each.send("page/a", "a long line of text\nmore")
                    .send("page/b", "{'text': 'B', 'lifetime': 33}")
                    .send("text", "M")
                    .send("notify", "N");
        }
        for (int round = 0; round < 20; round++) {
            for (int i = 0; i < 73; i++) {
                stage.pass(0.1);
            }
            assertThat(other.pass(7.3).rows()).isEqualTo(stage.rows());
        }
    }

    @Test
    void limitsAndPositionsAreRefused() {
        stage.send("text", "M");
        IntStream.range(0, 64).forEach(i -> stage.send("page/p" + i, "x"));
        IntStream.range(0, 256).forEach(i -> stage.send("glyph/g" + i, "{'char': '♨', 'rows': [1]}"));
        IntStream.range(0, 33).forEach(_ -> stage.send("notify", "x"));
        stage.send("page/p0", "replacing is fine");
        assertThatThrownBy(() -> stage.send("page/more", "x")).hasMessageContaining("already 64 pages");
        assertThatThrownBy(() -> stage.send("glyph/more", "{'char': 'x', 'rows': [1]}"))
                .hasMessageContaining("already 256 glyphs");
        assertThatThrownBy(() -> stage.send("notify", "x"))
                .hasMessageContaining("32 notifications are already waiting");
        assertThatThrownBy(() -> stage.send("line/2", "x"))
                .hasMessage("line 2 is outside this 8x1 display; use 1 to 1");
        assertThatThrownBy(() -> stage.send("at/1/9", "x"))
                .hasMessage("column 9 is outside this 8x1 display; use 1 to 8");
        assertThatThrownBy(() -> stage.send("frame", "{'text': 'x', 'cursor': {'line': 2, 'column': 1}}"))
                .hasMessageContaining("line 2");
    }

    private static Stage configured(String frame) {
        return Stage.of("""
                size: 16x2
                values: {t: {topic: room, field: air.t, decimals: 1, stale_after: 100}}
                pages: {main: %s}
                """.formatted(frame));
    }

    @Test
    void readingsFillAConfiguredPageUntilTheyAreStale() {
        Stage page = configured("{'lines': [{'text': '{t}°', 'bar': '{t}', 'max': 44}, {'spark': '{t}'}]}")
                .shows("--°--", "--");
        page.publish("room", "{'air': {'t': 20}}")
                .publish("room", "{'air': {'t': '21.95'}}")
                .shows("22.0°█████▋", "▁█");
        assertThat(page.idle()).isEqualTo(100);
        page.send("line/2", "over it").pass(100).shows("--°--", "over it");
    }

    @Test
    void theClockWakesOnTheMinuteAndOnlyExpandFillsIn() {
        assertThat(configured("{'lines': ['{time} {date}', '{host}']}")
                        .shows("12:34 2026-03-14", "pi")
                        .idle())
                .isEqualTo(4);
        new Stage("16x1")
                .send("text", "{ip}")
                .shows("{ip}")
                .send("frame", "{'text': '{ip} {x}', 'expand': True}")
                .shows("192.0.2.7 --");
    }

    @Test
    void aNotificationOnlyPausesAPagesTurn() {
        stage.send("page/a", "A").send("page/b", "B").pass(3);
        stage.send("notify", "N")
                .pass(5)
                .shows("A")
                .pass(1.9)
                .shows("A")
                .pass(0.1)
                .shows("B");
        stage.send("notify", "N")
                .send("command", "next")
                .pass(5)
                .shows("A")
                .pass(4.9)
                .shows("A");
    }

    @Test
    void aLonePagesNewTextGetsAWholeTurnThoughAnotherPageComesWithIt() {
        stage.send("page/a", "A").pass(3600);
        stage.core.pages().apply(new Command.SetPage("a", Frame.text("new")), stage.now());
        stage.send("page/b", "B").pass(4.9).shows("new").pass(0.1).shows("B");
    }

    @Test
    void newContentUnderTheSameHeadingStartsAtItsTop() {
        stage.send("text", "News\none\ntwo").pass(10).shows("two");
        stage.send("text", "News\nthree\nfour").shows("News");
    }

    @Test
    void aMainOfNothingVisibleIsSkipped() {
        assertThat(stage.send("page/a", "A")
                        .send("text", "\u00A0\u200B\0")
                        .shows("A")
                        .idle())
                .isInfinite();
        assertThat(stage.send("line/1", "\u00A0").idle()).isInfinite();
    }

    private static Stage replay(Stage page, String text) {
        return page.replay("room", "{'air': {'t': " + text + "}}");
    }

    @Test
    void anOldRetainedReadingDoesNotReviveAStaleValue() {
        Stage page = replay(configured("{'text': '{t}'}"), "10.0").shows("10.0");
        page.publish("room", "{'air': {'t': 25}}").pass(100).shows("--");
        replay(page, "10.0").shows("--");
        replay(page, "25.0").shows("--");
        replay(page, "11.0").shows("11.0");
    }

    @Test
    void aHigherPriorityOnlyPausesAPagesTurn() {
        stage.send("page/b", "B").send("page/c", "C").pass(8).shows("C");
        stage.send("page/a", "{'text': 'A', 'priority': 1, 'lifetime': 9}")
                .pass(1)
                .send("notify", "N")
                .pass(5)
                .shows("A");
        stage.pass(3)
                .shows("C")
                .pass(1.9)
                .shows("C")
                .pass(0.1)
                .shows("B")
                .pass(4.9)
                .shows("B");
    }

    @Test
    void changingGraphicsStarveNoLaterScreenful() {
        for (int second = 0; second < 5; second++) {
            stage.send("frame", "{'lines': [{'bar': %d}, {'text': 'B', 'bar': %<d}, 'end']}".formatted(20 * second))
                    .pass(1);
        }
        stage.shows("B█████▋");
    }

    @Test
    void aScrollingRowKeepsItsPlaceWhenANumberGrows() {
        stage.send("line/1", "abcdefghij 9")
                .pass(36.5)
                .shows("cdefghij")
                .send("line/1", "abcdefghij 10")
                .shows("cdefghij");
    }

    @Test
    void aFrameThatIsAcceptedStaysWithinTheLimitsAsItsHistoriesFill() {
        Stage page = configured("{'text': 'x'}");
        IntFunction<String> frame = count -> "{'expand': True, 'lines': [" + "{'spark': '{t}'},".repeat(count) + "]}";
        assertThatThrownBy(() -> page.send("frame", frame.apply(52))).hasMessageContaining("at most 2048");
        page.send("frame", frame.apply(51));
        IntStream.range(0, 50).forEach(_ -> page.publish("room", "{'air': {'t': 1}}"));
        page.shows("▄".repeat(16), "▄".repeat(16));
    }

    @Test
    void anyHistoryOfCommandsRendersAndEndsOnItsLastText() {
        Random dice = new Random(1);
        List<String> lines = List.of(
                "'short'",
                "'a line that has to scroll {t}'",
                "{'big': '{t}'}",
                "{'spark': '{t}'}",
                "{'text': '{t}', 'bar': '{t}'}",
                "null");
        for (int round = 0; round < 100; round++) {
            Stage page = configured("{'text': '{t}'}");
            for (int step = 0; step < 60; step++) {
                String frame =
                        "{'expand': True, 'lines': [%s], 'priority': %d, 'duration': %d, 'lifetime': %d, 'hold': %b}"
                                .formatted(
                                        dice.ints(dice.nextInt(6), 0, lines.size())
                                                .mapToObj(lines::get)
                                                .collect(Collectors.joining(",")),
                                        dice.nextInt(3),
                                        dice.nextInt(1, 4),
                                        dice.nextInt(1, 30),
                                        dice.nextInt(9) == 0);
                switch (dice.nextInt(8)) {
                    case 0 -> page.send("notify", frame);
                    case 1 ->
                        page.send(
                                "command",
                                List.of("next", "previous", "dismiss").get(dice.nextInt(3)));
                    case 2 -> page.send("line/" + dice.nextInt(1, 3), "x".repeat(dice.nextInt(20)));
                    case 3 -> page.publish("room", "{'air': {'t': " + dice.nextGaussian() * 1000 + "}}");
                    case 4 -> page.send("page/p" + dice.nextInt(3), "");
                    default -> page.send(dice.nextInt(4) == 0 ? "frame" : "page/p" + dice.nextInt(3), frame);
                }
                assertThat(page.pass(dice.nextDouble(0.001, 3)).idle()).isPositive();
            }
            page.send("command", "clear").send("text", "last").shows("last");
        }
    }
}
