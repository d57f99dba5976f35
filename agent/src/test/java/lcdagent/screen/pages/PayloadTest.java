package lcdagent.screen.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import lcdagent.protocol.Json;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Phrase;
import lcdagent.template.syntax.TemplateException;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes to a device is exactly what the file meant, or nothing. */
class PayloadTest {
    private final Stage stage = Stage.of("size: 8x1\nvalues: {x: x}");

    private String sent(String payload, String reading) throws TemplateException {
        stage.publish("x", reading);
        return stage.resolver().payload(Phrase.parse(payload, Set.of("x"), ""));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            {"t": "{x}"}                     ¦ 12" Single               ¦ {"t": "12\\" Single"}
            {"t": "{{ x }}"}                 ¦ a", "unlock": true, "b": " ¦ {"t": "a\\", \\"unlock\\": true, \\"b\\": \\""}
            {"t": "say \\"{x}\\""}         ¦ a\\                     ¦ {"t": "say \\"a\\\\\\""}
            "{x}"                            ¦ 12" Single               ¦ "12\\" Single"
            {"t": {x}}                       ¦ 1, "unlock": true        ¦ {"t": "1, \\"unlock\\": true"}
            {"t": {x}}                       ¦ 21.50                    ¦ {"t": 21.50}
            {"t": {x}}                       ¦ True                     ¦ {"t": true}
            {"t": {x}}                       ¦ 21,5                     ¦ {"t": 21.5}
            {"on":{{ not x }}}               ¦ true                     ¦ {"on":false}
            {"a":{{ none }},"b":{{ [x] }}}   ¦ it's                     ¦ {"a":null,"b":["it's"]}
            {"t": {{ x | to_json }}}         ¦ 12" Single               ¦ {"t": "12\\" Single"}
            {"s": {{ 'ON' if x else 'OFF' }}} ¦ 1                       ¦ {"s": "ON"}
            {"s": {{ 'true' if x else 'false' }}} ¦ 1                   ¦ {"s": true}
            {"rgb": [{x}]}                   ¦ 255,0,10                 ¦ {"rgb": [255,0,10]}
            {"rgb": [{x}, 1]}                ¦ 255,0,10                 ¦ {"rgb": ["255,0,10", 1]}
            {"rgb": [{x}]}                   ¦ 1], "unlock": [1         ¦ {"rgb": ["1], \\"unlock\\": [1"]}
            [{% for i in x %}"{{ i }}"{{ ',' if not loop.last }}{% endfor %}] ¦ ["a\\"",2] ¦ ["a\\"","2"]
            {{ {'on': not x} }}              ¦ true                     ¦ {"on":false}
            {x}                              ¦ {"a": 1.50}              ¦ {"a": 1.50}
            {{ not x }}                      ¦ true                     ¦ False
            [{x}] is "{x}"                   ¦ a"b                      ¦ [a"b] is "a"b"
            {"t": -{x}}                      ¦ 1, "unlock": true        ¦
            {"t": {{ x | float * 1e308 }}}   ¦ 10                       ¦
            {{ 'A%5.1f B%d' | format(x, 2) }} ¦ unavailable             ¦
            {"t": "{x}"}                     ¦ unavailable              ¦
            """)
    void aPayloadThatIsTypedAsJsonKeepsItsStructure(String payload, String reading, String sent)
            throws TemplateException {
        assertThat(sent(payload, reading)).isEqualTo(sent);
    }

    @Test
    void noReadingAddsAKeyOrLeavesItsString() throws TemplateException {
        Phrase phrase = Phrase.parse("{\"a\": \"{x}\", \"b\": {{ x }}, \"c\": [{x}], \"d\": 1}", Set.of("x"), "");
        List<String> parts =
                List.of("\"", "\\", ",", ":", "{", "}", "[", "]", "1", "e", " ", "\n", "\0", "\"k\":", "'", "😀");
        Random dice = new Random(1);
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder();
            dice.ints(dice.nextInt(7), 0, parts.size()).forEach(at -> text.append(parts.get(at)));
            String sent = stage.resolver()
                    .with("x", Reading.of(text.toString().strip()))
                    .payload(phrase);
            JsonObject json = Json.parseTolerantly(sent).getAsJsonObject();
            assertThat(json.keySet()).as(sent).containsExactly("a", "b", "c", "d");
            assertThat(json.get("a"))
                    .isEqualTo(new JsonPrimitive(text.toString().strip()));
        }
    }

    @Test
    void theManualsExamplesAreRight() throws IOException, TemplateException {
        String section = Manual.page("templates-reference.md")
                .split("## Payloads", -1)[1]
                .split("##", -1)[0];
        List<MatchResult> rows = Pattern.compile("(?m)^\\| `(.*)` \\| `(.*)` \\|$")
                .matcher(section)
                .results()
                .toList();
        Stage desk = Stage.of("size: 8x1\nvalues: {title: title, lamp: lamp}")
                .publish("title", "12\" Single")
                .publish("lamp", "true");
        assertThat(rows).hasSize(3);
        for (MatchResult row : rows) {
            Phrase phrase = Phrase.parse(row.group(1), Set.of("title", "lamp"), "");
            assertThat(desk.resolver().payload(phrase)).isEqualTo(row.group(2));
        }
    }

    @Test
    void aReadingIsSentWhole() throws TemplateException {
        for (String reading : List.of("a".repeat(309), "two\nlines", "[" + "1,".repeat(200) + "1]")) {
            assertThat(sent("{x}", reading)).isEqualTo(reading);
            assertThat(sent(" to {x}", reading)).isEqualTo(" to " + reading);
            assertThat(sent("{{ 'to' }} {x}", reading)).isEqualTo("to " + reading);
        }
    }
}
