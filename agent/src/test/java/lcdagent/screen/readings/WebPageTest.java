package lcdagent.screen.readings;

import static org.assertj.core.api.Assertions.assertThat;

import lcdagent.testing.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks when a URL's whole HTML page counts as a reading. */
class WebPageTest {
    private static String state(Stage stage) {
        return stage.state("v")
                .status(stage.settings.values().getFirst(), stage.now().nanos())
                .text();
    }

    @ParameterizedTest
    @CsvSource({"<html>OK</html>, Up", "<html>Log in</html>, --"})
    void aWebPageThatTheMapKnowsIsAReading(String payload, String shown) {
        Stage stage = Stage.of(
                "size: 16x2\nvalues: {v: {url: 'http://localhost/', map: {<html>OK</html>: Up}}}\npages: {p: '{v}'}");
        stage.receive(stage.settings.values().getFirst().source(), payload).shows(shown);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            ``                                          ¦ {{ v | regex_findall_index('<b>(.*?)</b>') }}        ¦ 21
            ``                                          ¦ {{ 'up' if '21' in v }}                              ¦ up
            ``                                          ¦ {% set all %}{v}{% endset %}{{ all[9:11] }}          ¦ 21
            , w: {template: "{{ v[9:11] }}"}            ¦ {w}                                                  ¦ 21
            , w: {template: "{v}", value_template: "{{ value[9:11] }}"} ¦ {w}                                  ¦ 21
            ``                                          ¦ {{ v }}                                              ¦ --
            , w: {template: "{{ 1 + 1 }}"}              ¦ {{ w * 2 }} {{ v }}                                  ¦ 4 --
            ``                                          ¦ unused                                               ¦ unused
            """)
    void aWebPageIsAReadingOnlyIfATemplateWorksOnIt(String otherValues, String page, String shown) {
        Stage stage = Stage.of("size: 16x2\nvalues: {v: {url: 'http://localhost/'}%s}\npages: {p: \"%s\"}"
                .formatted(otherValues, page));
        stage.receive(stage.settings.values().getFirst().source(), "<html><b>21</b></html>")
                .shows(shown);
        assertThat(state(stage)).startsWith(shown.matches("21|up") ? "ok" : "The answer is a web page");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            menu: ["{v}"]                                              ¦ The answer is a web page
            menu: [{label: "{{ v[9:11] }}"}]                           ¦ ok
            menu: [{label: Send, publish: t, payload: "{v}"}]          ¦ ok
            """)
    void aWebPageMayBeSentOnButNotJustShownInAMenu(String menu, String state) {
        Stage stage = Stage.of(
                "size: 16x2\nvalues: {v: {url: 'http://localhost/'}}\nbuttons: {select: 26, next: 19}\n" + menu);
        stage.receive(stage.settings.values().getFirst().source(), "<html><b>21</b></html>");
        assertThat(state(stage)).startsWith(state);
    }
}
