package lcdagent.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import lcdagent.template.data.Data;
import lcdagent.template.running.Outcome;
import lcdagent.template.syntax.TemplateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No payload can make a template hang, overflow the stack or fill the heap. */
class BudgetTest {
    private final Cases cases = new Cases().with("huge", Long.MAX_VALUE).with("big", "a".repeat(65_536));

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            {{ range(huge) }} -> 100000 steps
            {{ [1] * huge }} -> 100000 steps
            {{ [1] | batch(huge, 0) }} -> 100000 steps
            {% for a in range(999) %}{% for b in range(999) %}{% endfor %}{% endfor %} -> 100000 steps
            {% for a in range(999) if big | upper %}{% endfor %} -> 100000 steps
            {% for a in range(999) if big[-1] %}{% endfor %} -> 100000 steps
            {{ (big[:30000] ~ 'b') in big }} -> 100000 steps
            {{ big.strip(big) }} -> 100000 steps
            {% for a in range(999) if word.rsplit(sep=big) %}{% endfor %} -> 100000 steps
            {{ big | list | sort }} -> 100000 steps
            {{ (big[:99] ~ '!') | regex_match('(.*a){20}$') }} -> 100000 steps
            {{ big | regex_search('a*b') }} -> 100000 steps
            {{ big | regex_match('(a|bc)*$') }} -> too long for the repeated group
            {{ 'a' * huge }} -> longer than 131072
            {{ big ~ big ~ big }} -> longer than 131072
            {{ big | replace('a', big) }} -> longer than 131072
            {{ big | regex_replace('a', big) }} -> longer than 131072
            {{ range(99) | join(big) }} -> longer than 131072
            {{ word | center(huge) }} -> longer than 131072
            {{ word.zfill(huge) }} -> longer than 131072
            {{ '%*d' % (huge, 1) }} -> longer than 131072
            {{ '%.999999999d' % 1 }} -> longer than 131072
            {{ '{:0999999999,}'.format(1) }} -> longer than 131072
            {{ big }}{{ big }}{{ big }} -> longer than 131072
            {{ '%.*f' % (huge, 1) }} -> 100 digits
            {{ 9 ** huge }} -> too large
            {{ 9 ** 99 }} -> too large
            {{ huge * huge }} -> too large
            {{ '10000000000000000' | int(0, 16) }} -> too large
            {{ 1e300 | int }} -> too large
            {{ timedelta(weeks=huge) }} -> too large
            {{ ('9' * 9999) | int }} -> is not a number
            {{ ('[' * 9999) | from_json }} -> is not JSON
            {{ ('{:' * 9999 ~ '}' * 9999).format(1) }} -> is not a format
            {% set s = namespace(a=[]) %}{% for i in range(5000) %}{% set s.a = [s.a] %}{% endfor %}{{ s.a }} -> 32 deep
            {% set s = namespace(a=[]) %}{% for i in range(5000) %}{% set s.a = [s.a] %}{% endfor %}{{ s.a == s.a }} -> 32 deep
            {% set s = namespace(a=[]) %}{% for i in range(30) %}{% set s.a = [s.a, s.a] %}{% endfor %}{{ s.a < s.a }} -> 100000 steps
            {% set s = namespace(a=[]) %}{% for i in range(30) %}{% set s.a = [s.a, s.a] %}{% endfor %}{{ s.a | to_json }} -> longer than 131072
            {% set s = namespace(a=[1]) %}{% for i in range(99) %}{% set s.a = s.a + s.a %}{% endfor %} -> 100000 steps
            {% set s = namespace() %}{% set s.s = s %}{{ s }} -> not printable
            """)
    void aRunawayEndsWithItsReason(String source, String reason) throws TemplateException {
        Outcome result = cases.evaluate(source);
        assertThat(Cases.error(result)).contains(reason).hasSizeLessThan(200);
        assertThat(result.value()).isEqualTo(Data.MISSING);
    }

    /** Work that fails, or whose result is small, is paid for like any other. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[big, big, big]",
                "big % 1",
                "broken % {}",
                "'%.0s' % big",
                "'%.0r' % big",
                "1e-300 | round(299)",
                "'%.1f' % 1e-300",
                "average(1e-300, 1e300)"
            })
    void costlyWorkCannotBeRepeated(String work) throws TemplateException {
        cases.with("broken", "%(" + "a".repeat(60_000));
        assertThat(Cases.error(cases.render("{% for i in range(2000) %}{{ " + work + " }}{% endfor %}")))
                .contains("100000 steps");
    }

    @Test
    void theLargestPayloadsFitInOrdinaryUse() throws TemplateException {
        cases.with(
                "readings",
                IntStream.range(0, 2048).mapToObj(i -> Map.of("w", i / 2.0)).toList());
        assertThat(cases.render("{{ big | trim | upper | regex_findall_index('A+') | length }}")
                        .text())
                .isEqualTo("65536");
        assertThat(cases.render("{{ readings | selectattr('w') | map(attribute='w') | map('round') | sort | last }}")
                        .text())
                .isEqualTo("1024");
    }

    @Test
    void theDeepestTemplateRunsOnASmallStack() throws InterruptedException {
        String source = "{{ " + "(".repeat(31) + "1" + "+1".repeat(255) + ")".repeat(31) + " }}";
        var task = new FutureTask<>(() -> cases.render(source).text());
        Thread.ofPlatform().stackSize(256 * 1024).start(task).join();
        assertThat(task.resultNow()).isEqualTo("256");
    }
}
