package lcdagent.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import lcdagent.template.data.Attributes;
import lcdagent.template.data.Data;
import lcdagent.template.data.Scope;
import lcdagent.template.running.Outcome;
import lcdagent.template.syntax.Outline;
import lcdagent.template.syntax.TemplateException;
import lcdagent.template.syntax.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemplateTest {
    private static final Map<String, Set<String>> SYSTEM = Map.of("system", Set.of("load", "temperature"));

    private final Cases cases = new Cases();

    /** Answers 1 to everything, and keeps the questions. */
    private record Spy(List<String> asked, Locale locale) implements Scope {
        static List<String> questions(String source) throws TemplateException {
            Spy spy = new Spy(new ArrayList<>(), Locale.ENGLISH);
            Cases.parse(source, Set.of("a", "b"), SYSTEM).render(spy);
            return spy.asked;
        }

        @Override
        public Object value(String name) {
            return name.equals("system") ? (Attributes) this::ask : ask(name);
        }

        private Object ask(String what) {
            asked.add(what);
            return 1L;
        }

        @Override
        public Instant now(ChronoUnit step) {
            ask(step.toString());
            return Instant.parse("2024-03-09T13:05:03Z");
        }

        @Override
        public ZoneId zone() {
            return ZoneOffset.UTC;
        }
    }

    @Test
    void theCallersNamesWinButFunctionsCanStillBeCalled() throws TemplateException {
        cases.with("e", 1L).with("max", 9L).with("states", "a");
        assertThat(cases.render("{{ e }} {{ max(max, 2) }} {{ states }}").text())
                .isEqualTo("1 9 a");
        assertThatCode(() -> Cases.parse("{{ system }}{{ system.other }}", Set.of("system"), SYSTEM))
                .doesNotThrowAnyException();
    }

    private static Template withFunctions(String source) throws TemplateException {
        Map<String, Set<String>> functions = Map.of("disk(path, unit?)", Set.of("state"), "states[](id)", Set.of());
        return Template.parse(source, new Vocabulary(Set.of("n"), Map.of(), functions, true));
    }

    @Test
    void theCallersFunctionsAreListedAndThenAskedOfTheScope() throws TemplateException {
        Template template = withFunctions("""
                {{ disk('/a').state }}, {{ ('/b' | disk(unit=n)).state }}
                {{ states.c.d.state }}, {{ states['e.f'].state }}, {{ states.g['1h'].state }}""");
        assertThat(template.outline().lookups())
                .extracting(lookup -> lookup.function() + lookup.subject() + lookup.line())
                .containsExactly("disk/a1", "disk/b1", "states[]c.d2", "states[]e.f2", "states[]g.1h2");
        assertThat(template.render(cases).text())
                .isEqualTo("disk /a [None], disk /b [7]\nstates[] c.d [], states[] e.f [], states[] g.1h []");
        assertThatCode(() -> withFunctions("{{ disk(n) }}")).hasMessage("disk needs its path written out in quotes");
        assertThatCode(() -> withFunctions("{{ disk('/').stat }}")).hasMessageContaining("did you mean state?");
    }

    @Test
    void theOutlineHasWhatStandsBetweenTagsAndWhatValuesAreComparedWith() throws TemplateException {
        Outline outline = withFunctions(
                        "a{b}{{ '{c}' if n == 1 }} {%- raw %}{d}{% endraw %}{# {e} #}{% set n = 1 %}{{ n == 2 }}f")
                .outline();
        assertThat(outline.texts()).containsExactly("a", "f");
        assertThat(outline.placeholders()).containsExactly("b");
        assertThat(outline.equalities()).containsExactly(new Outline.Equality("n", 1L));
    }

    @Test
    void onlyWhatIsReachedIsRead() throws TemplateException {
        assertThat(Spy.questions("{{ system.temperature if a else b ~ system.load ~ now() }}"))
                .containsExactly("a", "temperature");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            {{ 7 <= now().hour < 23 }} -> Minutes
            {{ utcnow().weekday() }} -> Minutes
            {{ now().strftime('%a %H:%M %%S') }} -> Minutes
            {{ today_at('7:00') }} -> Minutes
            {{ now().strftime('%H:%M:%-S') }} -> Seconds
            {{ now().strftime('%T') }} -> Seconds
            {{ now().second }} -> Seconds
            {{ (now() + timedelta(seconds=30)).minute }} -> Seconds
            {{ now() }} -> Seconds
            """)
    void theScopeLearnsHowFinelyTimeIsRead(String source, String step) throws TemplateException {
        assertThat(Spy.questions(source)).containsExactly(step);
    }

    @Test
    void daysAndMonthsAreNamedInTheScopesLanguage() throws TemplateException {
        Template date = Cases.parse("{{ now().strftime('%A %-d. %B') }}", Set.of(), Map.of());
        assertThat(date.render(new Spy(new ArrayList<>(), Locale.GERMAN)).text())
                .isEqualTo("Samstag 9. März");
    }

    @Test
    void timesAroundAChangeOfTheClocksAreAsInPython() throws TemplateException {
        assertThat(cases.render("{{ as_local(as_datetime('2026-10-25T01:20:00Z')).replace(minute=0) }}")
                        .text())
                .isEqualTo("2026-10-25 02:00:00+01:00");
        assertThat(cases.at("2026-03-29T01:10:00Z")
                        .render("{{ now() > today_at('02:30') }} {{ today_at('02:30') | as_local }}")
                        .text())
                .isEqualTo("True 2026-03-29 02:30:00+01:00");
    }

    @Test
    void evaluateKeepsTheTypeOfALoneValue() throws TemplateException {
        assertThat(cases.evaluate(" {{ n }}\n").value()).isEqualTo(7L);
        assertThat(cases.evaluate("{% if yes %}\n {{ numbers }}\n{% endif %}").value())
                .isEqualTo(List.of(3L, 1L, 2L));
        assertThat(cases.evaluate("{% set t %}a{% endset %}{{ no }}").value()).isEqualTo(false);
        assertThat(cases.evaluate("{{ nothing }}").value()).isEqualTo(Data.NONE);
        assertThat(cases.evaluate("{{ gone }}").value()).isEqualTo(Data.MISSING);
        assertThat(cases.evaluate(" {{ n }} W ").value()).isEqualTo("7 W");
        assertThat(cases.evaluate("{{ now().date() }}").value()).isEqualTo("2024-03-09");
        assertThat(cases.evaluate("{% if no %}a{% endif %}").value()).isEqualTo("");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            {{ room.watts }} -> watts
            {{ room.em.watts | round(1) }} W -> em
            {{ numbers[5] }} -> item 5
            {{ room.watts | upper }} -> watts
            {{ 'high' if room.watts > 5 else 'low' }} -> watts
            {{ room.watts | float(0) }} -> watts
            {{ room.em.watts | default(0) }} -> em
            {{ room.watts | is_defined == 1 }} -> watts
            {{ room.watts | default(0) }} ->\s
            {{ room.watts is defined }} ->\s
            {{ 'on' if room.watts == 1 else 'off' }} ->\s
            {{ room.get('watts') }} ->\s
            {{ value_json.battery }} ->\s
            {{ gone }} ->\s
            """)
    void anAbsentKeyIsReportedWhereHomeAssistantCouldNotGoOn(String source, String key) throws TemplateException {
        Outcome result = cases.asMessage().evaluate(source);
        assertThat(result instanceof Outcome.Lacking lacking ? lacking.key() : null)
                .isEqualTo(key);
        assertThat(Cases.error(result)).isNull();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{ 'OFF' if # > 22 else 'ON' }}",
                "{% if # %}a{% else %}b{% endif %}",
                "{{ not # }}",
                "{{ # == 1 }}",
                "{{ 1 in [#, 2] }}",
                "{{ [#] == [1] }}",
                "{{ # and 1 or 2 }}",
                "{{ # or n > 9 }}",
                "{{ iif(#, 1, 2) }}",
                "{{ # is none }}",
                "{{ # is odd }}",
                "{{ # is match('a') }}",
                "{% for i in # %}{% endfor %}",
                "{{ [#] | select | list | length }}",
                "{{ numbers | sort(reverse=#) }}",
                "{% set t = # * 2 %}{{ t | default(0) }}{{ 'a' if t > 1 }}",
                "{{ (# > 1) | default(0) }}",
                "{% set t %}{{ # }}{% endset %}{{ t | length }}"
            })
    void decidingByWhatIsMissingLeavesARunLacking(String source) throws TemplateException {
        for (String missing : List.of("gone", "room.nope")) {
            assertThat(cases.evaluate(source.replace("#", missing))).isInstanceOf(Outcome.Lacking.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{{ 'OFF' if # | default(0) > 22 else 'ON' }}",
                "{{ # | float(0) > 22 }}",
                "{{ # is defined and # > 22 }}",
                "{{ # if # is number else 0 }}",
                "{{ # if is_number(#) else 0 }}",
                "{{ # or 0 }}",
                "{{ (#.a + #) | default(0) }}",
                "{{ # | default('a', true) }}",
                "{{ [#, 1] | select('defined') | max }}",
                "{% set unused = # %}",
                "{{ 1 if yes else # }}"
            })
    void providingForWhatIsMissingLeavesARunComplete(String source) throws TemplateException {
        for (String missing : List.of("gone", "room.nope")) {
            assertThat(cases.evaluate(source.replace("#", missing))).isInstanceOf(Outcome.Complete.class);
        }
    }

    @Test
    void whateverARunThrowsIsOnlyItsFailure() throws TemplateException {
        cases.with("broken", (Attributes) _ -> {
            throw new IllegalStateException("oops");
        });
        assertThat(Cases.error(cases.render("{{ broken.a }}"))).contains("please report", "oops");
    }

    @Test
    void aFailingTagSparesTheRestAndSaysWhy() throws TemplateException {
        assertThat(cases.render("{{ word | float }} {{ n }} {{ n / 0 }}{% if word > 1 %}a{% else %}b{% endif %}"))
                .isEqualTo(new Outcome.Failed(
                        "-- 7 --b", "'Hello' is not a number; give float a default, as in float(default=0)"));
        assertThat(Cases.error(cases.render("{{ value * 1.5 }}")))
                .isEqualTo("1.5 is not a whole number; use | int first");
        assertThat(Cases.error(cases.render("{{ value / 10 }}")))
                .isEqualTo(
                        "cannot use / on '17.31;ok' and 10; turn text into a number with | float, or join text with ~");
    }

    @Test
    void textFromAPayloadIsNeverEvaluated() throws TemplateException {
        cases.with("value", "{{ n }}{% if %}");
        assertThat(cases.render("{% set t %}{{ value }}{% endset %}{{ t }} {{ '{}'.format(value) }}")
                        .text())
                .isEqualTo("{{ n }}{% if %} {{ n }}{% if %}");
    }

    @Test
    void aConditionMayBeAWordThatSaysNo() {
        assertThat(List.of(
                        "False", " OFF ", "no", "0", "0.0", "", "None", "--", 0L, Data.MISSING, Data.NONE, List.of()))
                .noneMatch(Data::holds);
        assertThat(List.of("True", "ON", "playing", "1", 0.5, true, List.of(0L)))
                .allMatch(Data::holds);
    }

    @Test
    void jsonComesBackAsItWent() {
        JsonElement json = JsonParser.parseString("{\"a\":[1,1.0,-2.5,\"1\",true,null],\"b\":{}}");
        assertThat(Data.text(Data.fromJson(json))).isEqualTo("{'a': [1, 1.0, -2.5, '1', True, None], 'b': {}}");
        assertThat(Data.toJson(Data.fromJson(json))).hasToString(json.toString());
        assertThat(Data.fromJson(JsonParser.parseString("18446744073709551616")))
                .isEqualTo(0x1p64);
    }
}
