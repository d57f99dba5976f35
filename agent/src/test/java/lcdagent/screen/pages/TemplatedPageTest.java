package lcdagent.screen.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lcdagent.glass.Dots;
import lcdagent.protocol.Status;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.values.Phrase;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplatedPageTest {
    /** Each value reads the topic of its name. */
    private static Stage pages(String pages) {
        return Stage.of("size: 20x4\nvalues: {a: a, b: b}\npages:\n" + pages.indent(2));
    }

    @Test
    void everyTextAndNumberOfALineMayBeATemplate() {
        pages("""
                p:
                  - {text: "{{ '%5.1f' | format(a) }}°", right: "{{ b | duration }}"}
                  - {bar: "{{ a }}", min: "{{ a - 10 }}", max: "{b}"}
                  - {spark: "{{ [a, b, a] }}"}
                  - {spark: [0, "{{ b }}", "{a}"], max: "{{ b * 1 }}"}
                q: [{big: "{{ a // 2 }}"}]
                """)
                .shows("   --°            --", "--", "--", "▁")
                .publish("a", "2")
                .publish("b", "32")
                .shows("  2.0°          0:32", "█████", "▁█▁", "▁█▁")
                .pass(5)
                .shows("▀█", "▄█▄");
    }

    @Test
    void placeholdersWorkBetweenTagsAndNotInsideThem() {
        pages("""
                p:
                  - "{a} {{ a }} {{ '{a}' }}"
                  - "{% if a > 1 %}{host}{% endif %} {{ {'k': {'b': 1}}.k.b }}{b}"
                  - "{% raw %}{a}{{{% endraw %}{# {c} #}"
                """).publish("a", "1.50").shows("1.50 1.5 {a}", "pi 1--", "{a}{{");
    }

    @Test
    void textFromAMessageIsNeverEvaluated() {
        Stage stage =
                pages("p: ['{a}', '{{ a }}', '{a}{{ 1 }}']").publish("b", "7").publish("a", "{b}{{ b }}");
        stage.shows("{b}{{ b }}", "{b}{{ b }}", "{b}{{ b }}1");
        stage.send("page/p", "{'text': '{{ b }} {b}', 'expand': True}").shows("{{ b }} 7");
        pages("p: {text: '{{ x }} {y}', expand: false}").shows("{{ x }} {y}");
    }

    @Test
    void aPageWithAFalseConditionTakesNoTurnAndOutranksNothing() {
        Stage stage = pages("""
                leak: {when: "{{ a }}", priority: 10, text: LEAK}
                main: Home
                """);
        assertThat(stage.shows("Home").idle()).isInfinite();
        stage.publish("a", "ON")
                .shows("LEAK")
                .publish("a", "OFF")
                .shows("Home")
                .pass(5)
                .shows("Home");
    }

    @Test
    void aPageThatTheClockRevealsStartsAWholeTurn() {
        Stage stage = pages("""
                main: Home
                z: {when: "{{ now().minute == 36 }}", text: Z}
                """);
        assertThat(stage.idle()).isEqualTo(4);
        stage.pass(4)
                .pass(60)
                .pass(0.001)
                .shows("Z")
                .pass(4.9)
                .shows("Z")
                .pass(0.1)
                .shows("Home");
    }

    @Test
    void aPublishedPageOrLineShowsThoughTheConfiguredOneIsHidden() {
        Stage stage = pages("main: {when: false, lines: [a, b]}").shows("");
        stage.send("line/2", "mine").shows("", "mine").send("text", "all").shows("all");
    }

    @Test
    void ageAndPreviousFollowTheReadings() {
        Stage stage = pages("""
                main: "{{ previous('a') }} {a}"
                volume: {when: "{{ age('b') < 3 }}", priority: 1, text: "{b} {{ age('b') }}"}
                """);
        stage.publish("a", "1").shows("-- 1").publish("a", "2").shows("1 2");
        assertThat(stage.pass(0.3).publish("b", "50").shows("50 0").idle()).isEqualTo(1);
        stage.pass(2.9).shows("50 2").pass(0.1).shows("1 2");
    }

    @Test
    void aPageAskedForByNameGetsOneTurn() {
        Stage stage = pages("""
                main: Home
                net: {when: false, text: Net}
                """).pass(60);
        stage.core.pages().turnTo("net", stage.now());
        stage.render()
                .shows("Net")
                .pass(4.9)
                .shows("Net")
                .pass(0.1)
                .shows("Home")
                .pass(5)
                .shows("Home");
        Scene before = stage.scene();
        stage.core.pages().turnTo("none", stage.now());
        assertThat(stage.scene()).isSameAs(before);
    }

    @Test
    void blinkingKeepsItsBeatThroughUpdates() {
        Stage stage = pages("p: [steady, {text: '{a}', blink: '{{ a > 5 }}'}]").publish("a", "1");
        assertThat(stage.pass(0.7).idle()).isInfinite();
        assertThat(stage.publish("a", "6").shows("steady", "6").idle()).isEqualTo(0.5);
        stage.pass(0.4).publish("a", "7").pass(0.1).shows("steady").pass(0.5).shows("steady", "7");
        stage.send("notify", "{'text': 'A\\nB', 'blink': True}")
                .shows("A", "B")
                .pass(0.5)
                .shows("");
    }

    @Test
    void onlyWhatAReadingAffectsIsWorkedOutAgain() {
        Stage stage = pages("p: ['{{ a }}!', '{{ b }}!']");
        Phrase first = stage.settings.pages().get("p").body().lines().getFirst().text();
        String before = stage.publish("a", "1").resolver().text(first);
        stage.publish("b", "2").pass(3600).shows("1!", "2!");
        assertThat(stage.resolver().text(first)).isSameAs(before);
    }

    @Test
    void theHostIsReadOnlyWhileATemplateAsksAndAUsersValueWins() {
        Stage stage = pages("p: \"{{ system.load if a else 'off' }}\"");
        assertThat(stage.shows("off").idle()).isInfinite();
        assertThat(stage.publish("a", "1").shows("0.42").idle()).isEqualTo(2);
        Stage.of("size: 8x1\nvalues: {system: s}\npages: {p: '{{ system.x }}'}")
                .publish("s", "{\"x\": 3}")
                .shows("3");
    }

    @Test
    void aFailingTemplateSpoilsOnlyItselfAndIsNoted() {
        Stage stage = pages("p: ['{{ 1 / a }} W', ok]").publish("a", "0").shows("-- W", "ok");
        assertThat(stage.templateFailures()).containsOnlyKeys("displays.1.pages.p.lines.1 on line 6");
    }

    @Test
    void aLineThatAReadingLeavesAloneStillFollowsItsOwnReadingAndTheClock() {
        Stage stage = pages("p: ['{{ a }}', '{b}', \"{{ age('b') }}\"]")
                .publish("b", "x")
                .publish("a", "1")
                .shows("1", "x", "0");
        assertThat(stage.idle()).isEqualTo(1);
        stage.pass(1).shows("1", "x", "1").publish("b", "y").shows("1", "y", "0");
    }

    @Test
    void dashesForAnAbsentKeyAreExplainedButNotThoseForAReadingYetToCome() {
        Stage stage =
                pages("p: ['{{ a[0].to }}', '{{ a[0].via | default(1) }}']").shows("--", "1");
        assertThat(stage.templateFailures()).isEmpty();
        stage.publish("a", "[{\"destination\": \"Leeds\"}]").shows("--", "1");
        assertThat(stage.templateFailures().values()).containsExactly("it finds no \"to\"");
    }

    @Test
    void theLocaleGivesNamesAndTheDecimalMark() {
        Stage.of("""
                size: 20x4
                locale: de_DE.UTF-8
                date_format: EEEE d. MMMM
                values: {a: a, b: b}
                pages: {p: ["{date}", "{{ now().strftime('%A') }}", "{a} {{ a }} {b}", {bar: "{a}"}]}
                """)
                .publish("a", "10.5")
                .publish("b", "v1.2")
                .shows("Samstag 14. März", "Samstag", "10,5 10.5 v1.2", "██▎");
    }

    @Test
    void aConfiguredGlyphIsDrawnUntilAPublishedOneCoversIt() {
        Stage stage = Stage.of("size: 8x1\nglyphs: {steam: {char: ♨, rows: ['#...#', 4]}}\npages: {p: ♨}");
        assertThat(((Cell.Drawn) stage.view.cells().getFirst()).dots()).isEqualTo(Dots.of(List.of(17, 4)));
        stage.send("glyph/a", "{'char': '♨', 'rows': [1]}");
        assertThat(((Cell.Drawn) stage.view.cells().getFirst()).dots()).isEqualTo(Dots.of(List.of(1)));
    }

    @Test
    void theStatusListsEveryPageAndWhereItIsFrom() {
        Stage stage = pages("a: {when: false, priority: 3, text: A}\nmain: M")
                .send("text", "mine")
                .send("page/b", "B");
        assertThat(stage.core.pages().list())
                .containsExactly(
                        new Status.Page("a", "configured", 3),
                        new Status.Page("b", "published", 0),
                        new Status.Page("main", "published", 0),
                        new Status.Page("main", "configured", 0));
    }

    @Test
    void theStatusNamesTheLinesOfAConfiguredPageThatSentTextLiesOver() {
        Stage stage = pages("main: M").send("at/2/3", "x").send("line/1", "one").send("at/1/1", "O");
        assertThat(stage.core.pages().sentLines()).containsExactly(1, 2);
        assertThat(stage.send("text", "").core.pages().sentLines()).isEmpty();
        assertThat(stage.send("text", "mine").send("line/1", "one").core.pages().sentLines())
                .isEmpty();
        assertThat(pages("other: O").send("line/1", "one").core.pages().sentLines())
                .isEmpty();
    }

    @Test
    void afterALongStallThePagesGoOnWithoutPlayingEveryTurn() {
        Stage stage = new Stage("8x1");
        for (String name : List.of("a", "b")) {
            stage.send(
                    "page/" + name,
                    "{'text': '%s', 'overflow': 'clip', 'duration': 0.05}".formatted(name + "ﷺ".repeat(21_800)));
        }
        // Two thousand million turns, which would never end if each were played.
        String first = stage.pass(100_000_000).rows().getFirst();
        assertThat(stage.idle()).isEqualTo(0.05);
        assertThat(List.of(first.charAt(0), stage.pass(0.05).rows().getFirst().charAt(0)))
                .containsExactlyInAnyOrder('a', 'b');
    }

    @Test
    void onlyTheVisibleCellsOfAPageAreHeld() {
        Stage stage = new Stage("8x2").send("text", "a line that scrolls\n".repeat(3000));
        assertThat(stage.scene().playback().screenfuls()).isEqualTo(1500);
        assertThat(stage.scene().playback().rows()).hasSize(2);
        assertThat(stage.send("notify", "N").scene().paused().get("main").rows())
                .isEmpty();
    }

    @Test
    void theDecimalCommaChangesNoConditionAndNoRange() {
        Stage.of("""
                        size: 8x2
                        locale: de
                        values: {rain: rain, most: most}
                        pages:
                          main: ["{most}", {bar: "{most}", max: "{most}"}]
                          wet: {when: "{rain}", priority: 1, text: Rain}
                        """).publish("rain", "0.0").publish("most", "1.234").shows("1,234", "████████");
    }

    @Test
    void aReloadKeepsThePageThatWasShowing() {
        Stage stage = Stage.of("size: 8x2\npages: {a: A}").shows("A").pass(7);
        assertThat(stage.reload("size: 8x2\npages: {a: A, b: B}").shows("A").idle())
                .isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            007   ¦ {{ a | string }}                               ¦ 007
            "007" ¦ {{ a | string }}                               ¦ 007
            3.10  ¦ {{ a | string }} {{ a | replace('.', ',') }}   ¦ 3.10 3,10
            TRUE  ¦ {{ a | string }} {{ a }} {{ a == true }}       ¦ TRUE True True
            007   ¦ {{ (a | string).splitlines() }}                ¦ ['007']
            3.10  ¦ {{ a.split('.')[1] }} {{ a[:4] }}              ¦ 10 3.10
            007   ¦ {{ a | upper }} {{ a is match('00') }}         ¦ 007 True
            007   ¦ {% set x = a %}{{ x | string }} {{ x + 1 }}    ¦ 007 8
            007   ¦ {{ a | default('') | trim }} {{ a | d(0) + 1 }} ¦ 007 8
            007   ¦ {{ (a or 0) | string }} {{ (b if b else a) | string }} ¦ 007 007
            007   ¦ {{ previous('a') | string }} {{ previous('a') * 2 }} ¦ 1.50 3.0
            007   ¦ {{ a }} {{ a + 1 }} {{ a == 7 }} {{ a is number }} ¦ 7 8 True True
            007   ¦ {{ [a, a] }} {{ a ~ '' }} {{ '%d' | format(a) }} ¦ [7, 7] 7 7
            3.10  ¦ {{ (a + 0) | string }} {{ a | round(1) | string }} ¦ 3.1 3.1
            """)
    void aReadingIsANumberForArithmeticAndAsItWasSentForText(String payload, String template, String shown) {
        pages("p: [\"" + template + "\"]")
                .publish("a", "1.50")
                .publish("a", payload)
                .shows(shown);
    }
}
