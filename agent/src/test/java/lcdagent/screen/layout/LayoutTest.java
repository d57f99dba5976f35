package lcdagent.screen.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Align;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Graphic;
import lcdagent.protocol.Line;
import lcdagent.protocol.Overflow;
import lcdagent.screen.charset.Rom;
import lcdagent.testing.Stage;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
    private static Stage lines(String size, String lines) {
        return new Stage(size).send("frame", "{'lines': [" + lines + "]}");
    }

    @Test
    void longLinesWrapIfEverythingThenFits() {
        new Stage("8x2").send("text", "one two three\n").shows("one two", "three");
        new Stage("8x2").send("text", "Washing1 done").shows("Washing1", "done");
        new Stage("8x2").send("text", "abcdefghijk").shows("abcdefgh", "ijk");
    }

    @Test
    void otherwiseEachScrollsWithAPauseAtBothEnds() {
        Stage stage = new Stage("8x2").send("text", "0123456789\nstill").shows("01234567", "still");
        assertThat(stage.idle()).isEqualTo(1);
        stage.pass(1).shows("12345678", "still").pass(0.5).shows("23456789", "still");
        assertThat(stage.idle()).isEqualTo(1);
        stage.pass(1).shows("01234567", "still");
    }

    @Test
    void paddingDoesNotMakeALineScroll() {
        assertThat(new Stage("8x1")
                        .send("line/1", "abc" + " ".repeat(20))
                        .shows("abc")
                        .idle())
                .isInfinite();
    }

    @Test
    void alignmentAndOverflowGoOnAFrameOrALine() {
        new Stage("8x2")
                .send("frame", "{'align': 'center', 'lines': ['ab', {'text': 'c', 'align': 'right'}]}")
                .shows("   ab", "       c");
        assertThat(new Stage("8x2")
                        .send("frame", "{'text': 'one two three', 'overflow': 'clip'}")
                        .shows("one two")
                        .idle())
                .isInfinite();
    }

    @Test
    void theRightPartStaysWhileTheTextScrolls() {
        lines("16x1", "{'text': 'Living room temperature', 'right': '21°C'}")
                .shows("Living room 21°C")
                .pass(1)
                .shows("iving room  21°C");
        lines("8x1", "{'text': 'Temp', 'right': '21.5°C'}")
                .shows("Temp 21.")
                .pass(2)
                .shows("p 21.5°C");
    }

    @ParameterizedTest
    @CsvSource({
        "0,''",
        "2,▎",
        "42,████▎",
        "58,█████▊",
        "100,██████████",
        "250,██████████",
        "-5,''",
        "None,--",
        "'\"unavailable\"',--",
        "'\"50\"',█████"
    })
    void barsAreDrawnToTheDot(String value, String bar) {
        lines("16x1", "{'text': 'Disk: ', 'bar': " + value + "}").shows("Disk: " + bar);
    }

    @Test
    void aBarTakesARangeAndCutsALabelThatLeavesNoRoom() {
        lines("8x1", "{'bar': 15, 'min': -10, 'max': 40, 'right': '15'}").shows("███   15");
        lines("8x1", "{'text': 'Dishwasher', 'bar': 100}").shows("Dishw███");
    }

    @Test
    void sparklinesShowTheNewestValuesAndGaps() {
        lines("8x2", "{'text': 'Load ', 'spark': [99, 1, None, 8]}, {'spark': [5, 5]}")
                .shows("Load ▁ █", "▄▄");
        lines("8x1", "{'spark': [-1e308, 1e308]}").shows("▁█");
        lines("8x1", "{'spark': []}").shows("--");
    }

    @Test
    void bigDigitsTakeTwoRowsInTheWidestFaceThatFitsOrFallBackToText() {
        lines("16x2", "{'big': '12:48'}").shows("▀█  ══█·█▄█ █═█", "▄█▄ █▄▄·  █ █▄█");
        lines("20x2", "{'big': '12:48:56'}").shows("  ▌ ═▌·▐▄▌▐═▌·▐═ ▐═", "  ▌▐▄ ·  ▌▐▄▌· ▄▌▐▄▌");
        lines("8x2", "{'big': '12:48'}").shows("12:48");
        lines("8x1", "{'big': 7}").shows("7");
        lines("8x2", "'top', {'big': 7}").shows("top").pass(5).shows("▀▀█", "  █");
    }

    @Test
    void aMissingReadingIsNeverZero() {
        lines("8x2", "{'text': 'a', 'right': None}, {'text': 'unknown', 'right': ''}")
                .shows("a     --", "unknown");
    }

    @Test
    void rowsBeyondTheGlassComeAScreenfulAtATime() {
        new Stage("8x2")
                .send("text", "1\n2\n3")
                .shows("1", "2")
                .pass(5)
                .shows("3")
                .pass(5)
                .shows("1", "2");
        assertThat(new Stage("8x2").send("text", "1\n2\n\n\n").idle()).isInfinite();
    }

    @Test
    void lineAndAtActOnTheWrappedRowsAndMoveNoOther() {
        Stage stage = new Stage("16x4").send("text", "The washing machine has finished its cycle");
        stage.shows("The washing", "machine has", "finished its", "cycle");
        stage.send("line/2", "dryer\n")
                .send("at/3/15", "XYZ")
                .send("at/1/1", "A")
                .shows("Ahe washing", "dryer", "finished its  XY", "cycle");
        stage.send("line/3", "")
                .send("line/2", "a line much longer than the row")
                .shows("Ahe washing", "a line much long", "", "cycle");
        new Stage("8x1").send("at/1/2", "12345").send("at/1/2", "ab").shows(" ab345");
    }

    @Property(seed = "11", tries = 300)
    void anyFrameFillsAnyGlassExactly(@ForAll Geometry geometry, @ForAll Rom rom, @ForAll long seed) {
        Random dice = new Random(seed);
        Supplier<String> text = () -> dice.ints(dice.nextInt(1 << dice.nextInt(7)), 0, 12)
                .mapToObj(i -> List.of("a", " ", "8", ":", "-", "°", "Ж", "東", "🔔", "\u0301", "{time}", "ガ")
                        .get(i))
                .collect(Collectors.joining());
        List<Line> lines = new ArrayList<>();
        for (int i = dice.nextInt(7); i > 0; i--) {
            Line line = Line.of(text.get())
                    .withRight(text.get())
                    .withAlign(List.of(Align.values()).get(dice.nextInt(3)))
                    .withOverflow(dice.nextBoolean() ? Overflow.CLIP : Overflow.SCROLL);
            lines.add(List.of(
                            line,
                            line.withBar(dice.nextDouble(-10, 110)),
                            line.withSpark(dice.doubles(dice.nextInt(50)).toArray()),
                            line.withGraphic(new Graphic.Big(text.get())))
                    .get(dice.nextInt(4)));
        }
        Stage stage = new Stage(Stage.settings(geometry.toString(), rom, Font.F5X8));
        stage.send(
                "frame",
                (dice.nextBoolean() ? Frame.of(lines) : Frame.text(text.get()))
                        .withExpand(dice.nextBoolean())
                        .toJson()
                        .toString());
        stage.send("at/1/" + dice.nextInt(1, 9), text.get());
        for (int i = 0; i < 10; i++) {
            assertThat(stage.pass(dice.nextDouble(4)).view.cells()).hasSize(geometry.cells());
            assertThat(stage.idle()).isPositive();
        }
    }

    @Test
    void twoNumbersNeverRunTogether() {
        lines("8x2", "{'text': 'Zone 1', 'right': '23'}, {'text': 'Zone A', 'right': '23'}")
                .shows("Zone  23", "Zone A23")
                .pass(1)
                .shows("one 1 23", "Zone A23");
    }

    @Test
    void aSparklineAtOrAboveItsMaximumIsFull() {
        lines("8x2", "{'spark': [100, 100], 'max': 100}, {'spark': [60, 70], 'max': 50}")
                .shows("██", "██");
    }

    @Test
    void aChartGivesWayToTheNumberInItsLabel() {
        lines("8x2", "{'text': 'Bat 100', 'bar': 100}, {'text': 'No. 2', 'right': '-12'}")
                .shows("Bat 100", "No.  -12");
    }
}
