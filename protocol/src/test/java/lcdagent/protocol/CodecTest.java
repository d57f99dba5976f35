package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.protocol.Command.Action;
import lcdagent.protocol.Command.DeleteGlyph;
import lcdagent.protocol.Command.DeletePage;
import lcdagent.protocol.Command.Notify;
import lcdagent.protocol.Command.SetAt;
import lcdagent.protocol.Command.SetBacklight;
import lcdagent.protocol.Command.SetFrame;
import lcdagent.protocol.Command.SetGlyph;
import lcdagent.protocol.Command.SetLine;
import lcdagent.protocol.Command.SetPage;
import lcdagent.protocol.Command.SetPower;
import lcdagent.protocol.Command.SetText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CodecTest {
    private static Command decode(String topic, String payload) {
        return Codec.decode(topic, payload.getBytes(UTF_8));
    }

    private static Frame frame(String payload) {
        return ((SetFrame) decode("frame", payload)).frame();
    }

    static Stream<Command> commands() {
        Frame frame = Frame.of(
                        Line.of("Temp")
                                .withRight("21.5°C")
                                .withAlign(Align.CENTER)
                                .withOverflow(Overflow.CLIP),
                        Line.of("CPU ").withBar(42.5),
                        Line.BLANK.withSpark(1, Double.NaN, 3),
                        Line.big("12:34"),
                        Line.BLANK.withGraphic(new Graphic.Bar("{t}", -10, 40)))
                .withDuration(Duration.ofMillis(1500))
                .withLifetime(Duration.ofMinutes(5))
                .withPriority(-2)
                .withHold(true)
                .withCursor(new Cursor(2, 3, Cursor.Style.BLINK))
                .withExpand(true)
                .withRef("r'\"1")
                .withAlign(Align.RIGHT)
                .withOverflow(Overflow.SCROLL);
        return Stream.of(
                new SetText("{not json"),
                new SetLine(2, " a "),
                new SetAt(1, 5, "é"),
                new SetFrame(frame),
                new SetPage("küche", Frame.text("{x}")),
                new DeletePage("p"),
                new Notify(Frame.rows("a", "b")),
                new SetGlyph("hot", Glyph.of("♨", "..#..", "#####")),
                new DeleteGlyph("hot"),
                new Command.SetBrightness(40),
                new Command.SetBacklightColor(new Rgb(0x00FF80)),
                new Command.PressButton("lamp", Gesture.HOLD),
                new SetBacklight(false),
                new SetPower(true),
                Command.Toggle.BACKLIGHT,
                Command.Toggle.POWER,
                Action.PREVIOUS);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandSurvivesTheWire(Command command) {
        Message message = Codec.encode(command);
        assertThat(Codec.decode(message.topic(), message.bytes())).isEqualTo(command);
    }

    /** Java 17 has no switch over types, so the compiler cannot tell that {@link Codec#encode} misses one. */
    @Test
    void everyKindOfCommandIsTried() {
        assertThat(commands().<Class<?>>map(Object::getClass)).contains(Command.class.getPermittedSubclasses());
    }

    @Test
    void topicsGiveTheWholeMessage() {
        assertThat(Topics.of("hall").message(new SetLine(2, "Hi"))).isEqualTo(new Message("lcd/hall/set/line/2", "Hi"));
    }

    @Test
    void numbersAreShownAsWrittenAndNullIsBlank() {
        assertThat(frame("{\"lines\": [1.50, 1e3, -0, null]}")).isEqualTo(Frame.rows("1.50", "1e3", "-0", ""));
    }

    @Test
    void pythonNotationReadsLikeJson() {
        assertThat(
                        frame(
                                "{'lines': (\"it's\", 'say \"21\\xb0\"', '\\U0001f514 True', None, {'bar': nan},), 'hold': True}"))
                .isEqualTo(Frame.of(
                                Line.of("it's"),
                                Line.of("say \"21°\""),
                                Line.of("🔔 True"),
                                Line.BLANK,
                                Line.BLANK.withBar(Double.NaN))
                        .withHold(true));
    }

    @Test
    void aWordInPlaceOfAWholeNumberIsNotToldToWriteAFraction() {
        assertThatThrownBy(() -> frame("{\"text\": \"a\", \"priority\": \"high\"}"))
                .hasMessageContaining("found \"high\"; give a whole number");
    }

    @Test
    void numbersMayComeAsStrings() {
        assertThat(frame("{\"lines\": [{\"bar\": \"42\"}], \"duration\": \"2.5\", \"priority\": \"3\"}"))
                .isEqualTo(Frame.of(Line.BLANK.withBar(42))
                        .withDuration(Duration.ofMillis(2500))
                        .withPriority(3));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
    void everyEncodingGivesTheSameFrame(String encoding, boolean mark) {
        String payload = (mark ? "\uFEFF" : "") + "{\r\n\"text\": \"Küche 5€\"\r\n}\r\n";
        assertThat(Codec.decode("notify", payload.getBytes(Charset.forName(encoding))))
                .isEqualTo(new Notify(Frame.text("Küche 5€")));
    }

    @ParameterizedTest
    @CsvSource({"ON,true", "on,true", "True,true", "1,true", "' OFF\n',false", "FALSE,false", "0,false"})
    void switchesTakeEverySpelling(String payload, boolean on) {
        assertThat(decode("backlight", payload)).isEqualTo(new SetBacklight(on));
    }

    @ParameterizedTest
    @CsvSource({
        "4bc3bc20c2b020e9 21,Kü ° é!",
        "4bc3bc20c2,'Kü '",
        "84 477275df 93,„Gruß“",
        "477275df,Gruß",
        "efbbbf 31 b0 43,1°C"
    })
    void aStrayOrCutOffByteDoesNotSpoilUtf8(String hex, String text) {
        assertThat(Text.decode(HexFormat.of().parseHex(hex.replace(" ", "")))).isEqualTo(text);
    }

    @Test
    void emptyPayloadsDelete() {
        assertThat(decode("page/a", " {} ")).isEqualTo(new DeletePage("a"));
        assertThat(decode("page/a", "[ALERT]")).isEqualTo(new SetPage("a", Frame.text("[ALERT]")));
        assertThat(frame("")).isEqualTo(Frame.of());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            frame     | {"line": ["a"]}                   | unknown key "line"; the keys are text, lines
            frame     | {"lines": ["a", {"bra": 1}]}      | lines.2: unknown key "bra"
            frame     | {"lines": [{"bar": "42,5"}]}      | lines.1.bar: "42,5" is not a number; write one such as 42.5, with a point
            frame     | {"lines": "a"}                    | lines: found "a"; give a list
            frame     | {"lines": ["a"]                   | ends too early
            frame     | {"lines": ["a" "b"]}              | malformed near "lines.2"
            frame     | {"text": "a"} x                   | malformed
            frame     | {“text”: “a”}                     | curly quote
            frame     | {"text": "C:\\dir"}               | bad escape "\\d"
            frame     | {"text": "a", "text": "b"}        | given twice
            frame     | {"text": "a", "lines": []}        | not both
            frame     | {"text": "a", "duration": 0}      | duration: the time is out of range
            frame     | {"text": "a", "lifetime": 1e300}  | lifetime: the time is out of range
            frame     | {"text": "a", "align": "middle"}  | use one of left, center, right
            frame     | hello                             | send plain text to set/text
            line/0    | a                                 | count from 1
            line/two  | a                                 | "two" is not a line or column
            at/1      | a                                 | there is no topic "set/at/1"
            power     | maybe                             | use ON, OFF
            command   | reboot                            | use one of next, previous, dismiss, clear, repair
            glyph/g   | {"char": "ab", "rows": [1]}       | char: "ab" is not one visible character
            glyph/g   | {"char": "a", "rows": [32]}       | 0 to 31
            glyph/g   | {"char": "a", "rows": ["..#"]}    | rows.1: found "..#"; give five dots
            page/a?   | a                                 | cannot be a name
            notify    | {}                                | the notification is empty
            """)
    void refusalsNameTheCauseAndTheFix(String topic, String payload, String message) {
        assertThatThrownBy(() -> decode(topic, payload))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(message);
    }

    @Test
    void aRefusalKeepsTheRef() {
        assertThatThrownBy(() -> frame("{\"ref\": \"r1\", \"colour\": 1}"))
                .isInstanceOfSatisfying(
                        Refusal.class, refusal -> assertThat(refusal.ref()).isEqualTo("r1"));
    }

    @Test
    void limitsAreExact() {
        assertThat(decode("text", "x".repeat(65536))).isInstanceOf(SetText.class);
        assertThatThrownBy(() -> decode("text", "x".repeat(65537))).hasMessageContaining("64 KiB");
        assertThat(Json.parse("[".repeat(16) + "]".repeat(16)).isJsonArray()).isTrue();
        assertThatThrownBy(() -> Json.parse("[".repeat(17) + "]".repeat(17)))
                .hasMessageContaining("nested more than 16");
        assertThatThrownBy(() -> frame("{\"lines\":" + "[".repeat(20_000))).hasMessageContaining("nested more than 16");
    }

    @Test
    void reportsSurviveTheWireAndIgnoreNewKeys() {
        Screen screen = new Screen(
                List.of("a°"), List.of(List.of(97, 0)), List.of(List.of(1, 2)), new Cursor(1, 2, Cursor.Style.BLINK));
        JsonObject json = screen.toJson();
        json.addProperty("added_later", 1);
        assertThat(Screen.fromJson(Json.parse(json.toString()))).isEqualTo(screen);
        Status status =
                new Status("a", Status.State.FAULT, "b", "c", "d", "e", "f", "g", "h", false, true, "i", "j", "k");
        assertThat(Status.fromJson(status.toJson())).isEqualTo(status);
        Result result = Result.refused("t", "r", "e");
        assertThat(Result.fromJson(result.toJson())).isEqualTo(result);
    }

    @Test
    void halfAnEmojiVanishesAndAWholeOneStays() {
        assertThat(frame("{\"text\": \"\\ud83d\\udd14 cut\\ud83d\"}")).isEqualTo(Frame.text("🔔 cut"));
    }

    @Test
    void aSyntaxErrorCountsLinesFromOne() {
        assertThatThrownBy(() -> frame("{\"lines\": [\"a\", {\"text\": x}]}"))
                .hasMessageContaining("near \"lines.2.text\"");
    }

    @Test
    void aFramesSparklinesAreLimitedTogether() {
        Line line = Line.BLANK.withSpark(new double[32]);
        assertThat(Frame.of(Collections.nCopies(64, line)).lines()).hasSize(64);
        assertThatThrownBy(() -> Frame.of(Collections.nCopies(65, line))).hasMessageContaining("at most 2048");
    }
}
