package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lcdagent.testing.Configs;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateConfigTest {
    private static Config parse(String keys) {
        String yaml = "mqtt: {url: mqtt://localhost}\ndisplays:\n- id: d\n  size: 20x4\n  simulated: true\n";
        return Configs.parse(yaml + keys.indent(2), Path.of("c.yaml"), Map.of(), "pi");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            pages: {p: [a, {right: "{{ tmep }}"}]}     ¦ displays.1.pages.p.lines.2.right: ¦ tmep
            pages: {p: "{{ 1 }} {tmep}"}               ¦ displays.1.pages.p:               ¦ {tmep} is not known
            pages: {p: "{{ system.cpu }}"}             ¦ displays.1.pages.p:               ¦ cpu_percent
            pages: {p: {when: leak, text: a}}          ¦ displays.1.pages.p.when:          ¦ "{{ leak }}"
            pages: {p: {when: "{{ ip }} > 3", text: a}}          ¦ displays.1.pages.p.when: ¦ always true
            pages: {p: {when: "{ip} == 3", text: a}}             ¦ displays.1.pages.p.when: ¦ always true
            pages: {p: {when: "{{ 0 }} and {{ 0 }}", text: a}}   ¦ displays.1.pages.p.when: ¦ always true
            backlight: {when: "07:00-23:00"}           ¦ displays.1.backlight.when:        ¦ "{{ 7 <= now().hour < 23 }}"
            pages: {p: {wen: x, text: a}}              ¦ displays.1.pages.p.wen:           ¦ blink, when
            pages: {p: {{ host }}}                     ¦ displays.1.pages.p:               ¦ needs quotes
            pages: {p: [{{ host }}]}                   ¦ displays.1.pages.p.lines.1:       ¦ needs quotes
            pages: {p: [{bar: {{ host }}}]}            ¦ displays.1.pages.p.lines.1.bar:   ¦ needs quotes
            values: {v: {topic: t, value_template: "{{ valeu }}"}}       ¦ displays.1.values.v.value_template: ¦ valeu
            values: {v: {topic: t, value_template: value_json.a}}        ¦ displays.1.values.v.value_template: ¦ a template in quotes
            values: {v: {topic: t, field: a, value_template: "{{ 1 }}"}} ¦ displays.1.values.v.field:          ¦ not both
            values: {v: {topic: t, value_template: "{{ this.state | int + 1 }}"}}    ¦ displays.1.values.v.value_template: ¦ only keeps the last reading
            values: {v: {topic: t, value_template: "{{ 1 if this.state else 2 }}"}}  ¦ displays.1.values.v.value_template: ¦ only keeps the last reading
            values: {v: {topic: t, value_template: "{{ float(this.state) }}"}}       ¦ displays.1.values.v.value_template: ¦ only keeps the last reading
            values: {v: {topic: t, value_template: "{{ this.name }}"}}               ¦ displays.1.values.v.value_template: ¦ this has no name
            values: {v: {topic: t, value_template: "{{ states('sensor.v') }}"}}      ¦ displays.1.values.v.value_template: ¦ write this.state
            values: {v: {topic: t, map: {0:Off, 1:On}}} ¦ displays.1.values.v.map.0:Off:   ¦ a space after the colon
            values: {v: {topic: t, where: {id:1, a: 2}}} ¦ displays.1.values.v.where.id:1: ¦ a space after the colon
            pages: {p: [{bar: "{system.load}"}]}       ¦ displays.1.pages.p.lines.1.bar:   ¦ use "{{ system.load }}"
            glyphs: {g: {char: ab, rows: [1]}}         ¦ displays.1.glyphs.g.char:         ¦ not one visible character
            glyphs: {g: {char: a, rows: [1,1,1,1,1,1,1,1,1]}} ¦ displays.1.glyphs.g.rows:  ¦ has 8 rows
            locale: german                             ¦ displays.1.locale:                ¦ such as de
            """)
    void aMistakeIsRefusedWithItsPlace(String keys, String place, String words) {
        assertThatThrownBy(() -> parse(keys))
                .hasMessageStartingWith("c.yaml:6: " + place)
                .hasMessageContaining(words);
    }

    @Test
    void aBarWithABareNameIsToldOfBraces() {
        assertThatThrownBy(() -> parse("values: {v: t}\npages: {p: [{bar: v}]}"))
                .hasMessageContaining("use \"{v}\"");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            values: {v: {topic: t, field: "{{ value_json.a }}"}}  ¦ use value_template
            values: {v: {topic: t, field: "a | float"}}           ¦ use value_template
            values: {v: {topic: t, field: "$.a[*].b"}}            ¦ use value_template
            values: {v: {topic: t, map: {1: "{{ value }} W"}}}    ¦ no template is worked out here
            values: {v: {topic: t, default: "{{ host }}"}}        ¦ no template is worked out here
            pages: {p: "{system.load}"}                           ¦ write {{ system.load }}
            pages: {p: "{system.lod}"}                            ¦ it needs {{ }}, but system has no lod; did you mean load?
            pages: {p: "{host.name}"}                             ¦ write {host}
            pages: {p: "{time:HH.mm}"}                            ¦ write {time} and set time_format
            pages: {p: "{host:%5s}"}                              ¦ write {{ '%5s' | format(host) }}
            pages: {p: "{time:%H.%M}"}                            ¦ write {{ now().strftime('%H.%M') }}
            """)
    void whatWouldBeTakenAsTypedGetsAWarning(String keys, String words) {
        assertThat(parse(keys).warnings()).singleElement().asString().contains(words);
    }

    @Test
    void aMistakeInABlockHasItsOwnLine() {
        assertThatThrownBy(() -> parse("pages:\n  p: |\n    {host}\n    {{ 1 | nope }}\n"))
                .hasMessageStartingWith("c.yaml:9: ");
    }

    @Test
    void aPlaceholderInAnotherLanguagesFormGetsTheFormToUse() {
        Config config = parse(
                "values: {temp: t}\npages: {p: ['{ temp }', '{temp:.1f}', '{temp | round}', '{not a name}', '{ x }']}");
        assertThat(config.warnings())
                .extracting(warning -> warning.substring(warning.indexOf("write ")))
                .containsExactly("write {temp}", "write {{ '{:.1f}'.format(temp) }}", "write {{ temp | round }}");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", textBlock = """
            Room {#1} {temp}  ¦ Room {#1} 21
            {{{ {temp} °C     ¦ {{{ 21 °C
            {{{ ALARM }}}     ¦ {{{ ALARM }}}
            {{{temp}}}        ¦ {{21}}
            {{ -- }} {%%%}    ¦ {{ -- }} {%%%}
            {%} {temp}        ¦ {%} 21
            RH {%: {temp}     ¦ RH {%: 21
            {{temp} now       ¦ {21 now
            }} {temp} {{      ¦ }} 21 {{
            """)
    void bracesThatStartNoTagStayTextWithAWarning(String text, String row) {
        for (String page : new String[] {"'%s'", "{text: '%s'}", "{lines: ['%s']}"}) {
            String keys = "values: {temp: t}\npages: {p: " + page.formatted(text) + "}";
            Stage.of("size: 20x4\n" + keys).publish("t", "21").shows(row);
            assertThat(parse(keys).warnings())
                    .singleElement()
                    .asString()
                    .contains("c.yaml:7: ", "shows as it is typed");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            pages: {p: "{{ host }"}                 ¦ is never closed
            pages: {p: "{% if host"}                ¦ is never closed
            pages: {p: "{{ ALARM }}"}               ¦ expand: false
            pages: {p: "{# {tmep}"}                 ¦ {tmep} is not known
            pages: {p: {when: "{{ 1", text: a}}     ¦ is never closed
            pages: {p: [{bar: "{{ 1"}]}             ¦ is never closed
            """)
    void whatIsMeantAsATemplateIsStillRefused(String keys, String words) {
        assertThatThrownBy(() -> parse(keys)).hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ¦", quoteCharacter = '`', textBlock = """
            {{ v == 'true' }}               ¦ v is never the text "true", since such a reading is a number or a boolean; write true without quotes
            {% if 1 and v != '2' %}{% endif %} ¦ write 2 without quotes
            {{ 'a' if m == 'ON' else 'b' }} ¦ m is never the text "ON", since its map makes that "Heat"
            {{ m == 3 }}                    ¦ m is never 3, since its map makes that "Bulk"
            """)
    void aComparisonThatCanNeverHoldGetsAWarning(String template, String words) {
        assertThat(warningsOf(template)).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{ v == 'ON' or v == 1 or v == '' }}",
                "{{ v | string == '1' }} {{ v == '1' | int }} {{ 'a' ~ v == '1' }}",
                "{% set v = v | string %}{{ v == '1' }}",
                "{% for v in ['1'] %}{{ v == '1' }}{% endfor %}{# v == '1' #} if v == '1')",
                "{{ m == 'Heat' or m == 4 or m == 3.5 }}"
            })
    void otherComparisonsGetNone(String template) {
        assertThat(warningsOf(template)).isEmpty();
    }

    private static List<String> warningsOf(String page) {
        return parse("values: {v: t, m: {topic: t, map: {ON: Heat, 3: Bulk}}}\npages: {p: \"" + page + "\"}")
                .warnings();
    }
}
