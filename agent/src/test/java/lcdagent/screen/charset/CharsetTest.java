package lcdagent.screen.charset;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.glass.Font;
import lcdagent.testing.Stage;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CharsetTest {
    private static Stage stage(String size, Rom rom) {
        return new Stage(Stage.settings(size, rom, Font.F5X8));
    }

    private static List<Cell> cells(Rom rom, String text) {
        return new Alphabet(rom, Font.F5X8, List.of()).cells(text);
    }

    @ParameterizedTest
    @CsvSource({
        "A00,°äµ→,df e1 e4 7e",
        "A02,°ÄЖ~,b0 c4 82 7e",
        "B0,°Ä`Ω,b2 8e b3 de",
        "T0,Привет,a8 70 b8 b3 65 bf",
        "A00,ガパア,b6 de ca df b1",
        "A00,がｶﾞ,b6 de b6 de",
        "A00,gjpqy,67 6a 70 71 79",
        "A00,℃Ａ,df 43 41"
    })
    void romCodes(Rom rom, String text, String codes) {
        assertThat(cells(rom, text).stream().map(cell -> Integer.toHexString(((Cell.Fixed) cell).code())))
                .containsExactly(codes.split(" ", -1));
    }

    @ParameterizedTest
    @EnumSource(Rom.class)
    void everyRomShowsEuropesAlphabetsAndAllOfAsciiAsThemselves(Rom rom) {
        StringBuilder text = new StringBuilder("€°ȘșȚțҐґάέήίόύώς");
        IntStream.of(0x21, 0x7E, 0xC0, 0x17F, 0x391, 0x3A1, 0x3A3, 0x3C9, 0x401, 0x45F)
                .boxed()
                .gather(Gatherers.windowFixed(2))
                .forEach(range ->
                        IntStream.rangeClosed(range.getFirst(), range.getLast()).forEach(text::appendCodePoint));
        assertThat(Cell.text(cells(rom, text.toString()))).isEqualTo(text.toString());
    }

    @Test
    void generatedLettersSitOnTheRomsBaseline() {
        assertThat(((Cell.Drawn) cells(Rom.A00, "Ł").getFirst()).dots().rows(8).subList(6, 8))
                .satisfiesExactly(
                        row -> assertThat(row).isPositive(),
                        row -> assertThat(row).isZero());
        assertThat(((Cell.Drawn) cells(Rom.A02, "Ł").getFirst()).dots().row(7)).isPositive();
    }

    @Test
    void whatHasNoShapeIsTransliteratedOrAQuestionMark() {
        Stage stage = stage("20x2", Rom.A00).send("text", "東京 ệ \uE000").shows("DongJing e ?");
        assertThat(stage.encoded.newSubstitutes(Encoder.Encoded.NOTHING)).isEqualTo(4);
    }

    @Test
    void invisibleCharactersVanishAndAccentsCompose() {
        stage("16x2", Rom.A00)
                .send("text", "Ku\u200B\u0308che\0\7\t\u26A0\uFE0F\u00A0\u001Bx\r\nb")
                .shows("Küche ⚠ x", "b");
        stage("8x1", Rom.A00).send("text", "\033[1;32mactive\033[0m").shows("active");
    }

    @Property(seed = "3", tries = 300)
    void onlyCodesThatTheRomHasOrLoadedSlotsReachTheController(@ForAll Rom rom, @ForAll String text) {
        Stage stage = stage("20x4", rom).send("text", text);
        Set<Integer> known = rom.table().values().stream()
                .map(cell -> ((Cell.Fixed) cell).code())
                .collect(Collectors.toSet());
        assertThat(stage.encoded.codes())
                .allMatch(code -> known.contains(code) || stage.encoded.glyphs().containsKey(code));
    }

    @Test
    void aUsersGlyphComesBeforeTheRomUntilItIsDeleted() {
        Stage stage =
                stage("8x1", Rom.A00).send("text", "°").send("glyph/deg", "{'char': '°', 'rows': ['.##..', 18, '12']}");
        assertThat(stage.encoded.glyphs().get(stage.encoded.codes().getFirst()).rows(4))
                .containsExactly(12, 18, 12, 0);
        assertThat(stage.send("glyph/deg", "").encoded.codes().getFirst()).isEqualTo(0xDF);
    }

    @Test
    void whenSlotsRunOutIconsGoFirstThenAccentsAndNothingMoves() {
        Stage stage = stage("20x2", Rom.A00).send("text", "🔔ÀÁÂÈÉÊÌ€|").shows("!ÀÁÂÈÉÊÌ€|");
        stage.send("text", "🔔ÀÁÂÈÉÊÌÍÍ€|").shows("!ÀÁÂÈÉÊIÍÍ€|");
        assertThat(stage.encoded.substituted().stream()).containsExactly(0, 7);
        assertThat(stage("20x2", Rom.A00).send("text", "🔔ÀÁÂÈÉÊÌÍÍ€|").rows()).isEqualTo(stage.rows());
    }

    @Test
    void aShapeKeepsItsSlotAndNewOnesTakeThoseOffTheGlass() {
        Stage stage = stage("8x1", Rom.A00)
                .send("text", "ÀÁÂÈÉÊÌÍ")
                .send("text", "ÀÁ")
                .send("text", "ÒÍÁ");
        assertThat(stage.encoded.codes().subList(0, 3)).containsExactly(2, 7, 1);
    }

    @Test
    void eachControllerOfA40x4HasEightSlotsAndTheTallFontFour() {
        stage("40x4", Rom.A00).send("text", "ÀÁÂÈÉÊÌÍ\n\nÒÓÔÙÚÛÝÇ\nÀ").shows("ÀÁÂÈÉÊÌÍ", "", "ÒÓÔÙÚÛÝÇ", "A");
        Stage tall = new Stage(Stage.settings("8x1", Rom.A00, Font.F5X11))
                .send("text", "ÀÁÂÈÉ")
                .shows("ÀÁÂÈE");
        assertThat(tall.encoded.codes().subList(0, 4)).containsExactly(0, 2, 4, 6);
    }

    @Test
    void aSparklineGetsCoarserBeforeALetterIsLost() {
        stage("16x2", Rom.A00)
                .send("frame", "{'lines': ['ÀÁÂÈÉ', {'spark': [1, 2, 3, 4, 5, 6, 7, 8]}]}")
                .shows("ÀÁÂÈÉ", "▂▂▂▄▄▆▆█");
    }

    @Test
    void aNegatedSignNeverReadsAsItsOpposite() {
        stage("20x2", Rom.A00).send("text", "3≮2 2≯3 a≢b 1≠2").shows("3!<2 2!>3 a!=b 1≠2");
    }

    @Test
    void fractionsAndPowersKeepTheirValue() {
        stage("20x2", Rom.A00).send("text", "1⅓ or ⅓\n10⁶ 10⁻³").shows("1 1/3 or 1/3", "10⁶ 10⁻³");
    }

    @ParameterizedTest
    @CsvSource({
        "10⁶,10?",
        "10⁻³,10??",
        "2¹⁰,2??",
        "1½,1?",
        "²5,?5",
        "5‰,5?",
        "±3,?3",
        "101₂,101?",
        "5m²,5m2",
        "PM₁₀ CO₂,PM10 CO2",
        "1①②3,1 1 2 3",
        "⅓5,1/3 5",
        "１２ ٤٢,12 42",
        "↗↘,^v",
        "~5 ≈5 ∼5 ≃5,?5 ?5 ?5 ?5",
        "-5…3,-5_3",
        "↔5 ⛔5,=5 x5"
    })
    void withEverySlotTakenANumberNeverBecomesAnother(String text, String shown) {
        withGlyphs(stage("16x2", Rom.A00), "abcdefgh")
                .send("text", "abcdefgh\n" + text)
                .shows("abcdefgh", shown);
    }

    @Test
    void aPowerGetsItsSlotBeforeLetters() {
        stage("16x2", Rom.A00).send("text", "БГДЖЗИЛП 10⁶").shows("БГДЖЗИЛP 10⁶");
    }

    @Test
    void anArrowEmojiIsThePlainArrow() {
        stage("16x2", Rom.A00)
                .send("frame", "{'lines': [{'text': 'Glucose', 'right': '120 ⬆️'}, '🌤️ 21.5°C 🦄 48%']}")
                .shows("Glucose    120 ⬆", "🌤 21.5°C * 48%");
        assertThat(cells(Rom.A02, "⬆➡🔽"))
                .extracting(cell -> ((Cell.Fixed) cell).code())
                .containsExactly(0x18, 0x1A, 0x1F);
        assertThat(((Cell.Drawn) cells(Rom.A00, "📈").getFirst()).dots()).isEqualTo(Shapes.LETTERS.get((int) '↗'));
    }

    @ParameterizedTest
    @EnumSource(Rom.class)
    void noEmojiIsSpeltOutAndThoseForArrowsWeatherMediaAndTheHomeHaveShapes(Rom rom) {
        Alphabet alphabet = new Alphabet(rom, Font.F5X8, List.of());
        assertThat(IntStream.range(0x80, 0x20000).filter(Character::isEmoji).mapToObj(Character::toString))
                .allSatisfy(emoji -> assertThat(Cell.text(alphabet.cells(emoji)))
                        .doesNotContain(":")
                        .hasSizeLessThan(5));
        StringBuilder shaped =
                new StringBuilder("⬆↗➡↘⬇↙⬅↖↕↔↩↪⤴⤵🔼🔽⏫⏬☀🌤⛅🌥☁🌦🌧⛈🌩🌨❄🌫🌪🌬🌈☔▶⏸⏯⏹⏺⏭⏮⏩⏪⏏🔀🔁🔇🚿🛁🛏🧺🚰⋈⧓");
        Shapes.SYNONYMS.keySet().forEach(shaped::appendCodePoint);
        assertThat(Cell.text(alphabet.cells(shaped.toString()))).isEqualTo(shaped.toString());
    }

    @Test
    void aCharacterHasOneBuiltInShape() {
        assertThat(Stream.of(Shapes.LETTERS, Shapes.ICONS, Shapes.SYNONYMS).flatMap(shapes -> shapes.keySet().stream()))
                .doesNotHaveDuplicates();
    }

    @Test
    void joinedEmojiTakeOneCell() {
        assertThat(Cell.text(cells(Rom.A00, "👨🏽\u200D👩\u200D👧 ❤️\u200D🔥 1️⃣ a\u200D🔥")))
                .isEqualTo("👨 ❤ 1 a🔥");
    }

    @Test
    void noLetterOfALivingAlphabetIsAQuestionMark() {
        assertThat(Cell.text(cells(Rom.A02, "باب بـاب อา"))).isEqualTo("bab bab oa");
        Alphabet alphabet = new Alphabet(Rom.A02, Font.F5X8, List.of());
        assertThat(IntStream.range(0x370, 0x3200).filter(Character::isLetter).mapToObj(Character::toString))
                .noneMatch(letter -> Cell.text(alphabet.cells(letter)).equals("?"));
    }

    @ParameterizedTest
    @CsvSource({
        "שלום,םולש",
        "Hi שלום!,Hi םולש!",
        "שלום!,!םולש",
        "של 21.5°C,21.5°C לש",
        "של -5,-5 לש",
        "של (ום),(םו) לש",
        "של  12  ום,לש  12  םו",
        "גד,gd"
    })
    void rightToLeftRunsInOwnGlyphsAreInVisualOrder(String text, String shown) {
        withGlyphs(stage("16x2", Rom.A00), "שלום").send("text", text).shows(shown);
    }

    @Test
    void rightToLeftTextWrapsAndScrollsFromItsBeginningAndLeavesChartsAlone() {
        withGlyphs(stage("8x2", Rom.A00), "שלום")
                .send("text", "שלום לו םש")
                .shows("ול םולש", "שם")
                .send("frame", "{'lines': ['שלוםםםםםו', {'text': 'של ', 'bar': 50, 'right': '5'}]}")
                .shows("םםםםםולש", "לש ██  5")
                .pass(1)
                .shows("וםםםםםול", "לש ██  5");
    }

    private static Stage withGlyphs(Stage stage, String characters) {
        characters.chars().forEach(c -> stage.send("glyph/g" + c, "{'char': '%c', 'rows': [%d]}".formatted(c, c % 32)));
        return stage;
    }

    @Test
    void everyKindOfTerminalCodeVanishes() {
        stage("16x2", Rom.A00)
                .send("text", "\033[38:5:196ma\033(B\033[mb\033]0;title\7c\033]8;;link\033\\d")
                .shows("abcd")
                .send("text", "\033c\0337a\0338\033[2 qb\033=\033Mc\033P+q\033\\d")
                .shows("abcd");
    }

    @Test
    void aBrailleSpinnerTakesOneCell() {
        assertThat(Cell.text(cells(Rom.A00, "⣾⠋\u2800 42%"))).isEqualTo("**  42%");
    }
}
