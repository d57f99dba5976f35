package lcdagent.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.Map;
import java.util.Set;
import lcdagent.template.syntax.TemplateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalsTest {
    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            {{ tmep }} -> unknown name tmep; did you mean temp? If not, the names here are state, system, temp, and text needs quotes
            {{ state == ON }} -> unknown name ON; the names here are
            {{ temp == null }} -> write none
            {{ now.hour }} -> now is a function; call it, as in now()
            {% for i in [] %}{% set a = 1 %}{% endfor %}{{ a }} -> unknown name a
            {{ loop.index }} -> unknown name loop
            {{ '%.0f%' | format(temp) }} -> '%.0f%' is not a format; write a per cent sign as %%
            {{ '%d% RH' % temp }} -> write a per cent sign as %%
            {{ '{0.hour}'.format(now()) }} -> '{0.hour}' is not a format; a field is like {}, {0} or {name:5.1f}
            {{ '{:5,1f}'.format(temp) }} -> '5,1f' is not a format such as >5.1f
            {{ now().weekday }} -> weekday is a method; call it, as in now().weekday()
            {{ now().hours }} -> now() has no hours; did you mean hour?
            {% for i in [] %}{{ loop.idnex }}{% endfor %} -> loop has no idnex; did you mean index?
            {{ system.temprature }} -> system has no temprature; did you mean temperature? If not, it has load, temperature
            {{ system['cpu'] }} -> system has no cpu
            {{ system }} -> system needs an attribute; it has load, temperature
            {{ age('tmp') }} -> unknown name tmp; did you mean temp?
            {{ age(temp) }} -> age needs the value's name written out in quotes
            {{ states('sensor.x') }} -> states is not available here; outside a value_template, name each entity as in states('sensor.x')
            {{ states.sensor.x.state }} -> name each entity as in states('sensor.x')
            {{ state_attr('a.b', 'c') }} -> name each entity as in states('sensor.x')
            {{ 'a.b' is is_state('on') }} -> name each entity as in states('sensor.x')
            {{ ['a.b'] | map('states') }} -> name each entity as in states('sensor.x')
            {{ temp | rond }} -> unknown filter rond; did you mean round?
            {{ temp | ljust(3) }} -> unknown filter ljust; it is a method, as in x.ljust(...)
            {{ temp.round(1) }} -> unknown method round; it is a filter, as in x | round
            {{ now().fromtimestamp(temp) }} -> unknown method fromtimestamp; write as_datetime(x)
            {{ temp | from_hex | unpack('>h') }} -> unknown filter from_hex; there are no bytes
            {{ len(temp) }} -> unknown function len; write x | length
            {{ temp is nunber }} -> unknown test nunber; did you mean number?
            {{ [1] | random }} -> choose by the time
            {{ temp.append(1) }} -> lists and objects cannot be changed
            {{ temp.__class__() }} -> unknown method __class__
            {{ temp | round(1, 2, 3, 4) }} -> round has too many arguments; it takes (value, precision?, method?, default?)
            {{ temp | round(digits=1) }} -> round has no argument digits
            {{ temp | round(1, precision=1) }} -> round is given precision twice
            {{ temp | round(precision=1, precision=1) }} -> precision is given twice
            {{ temp | round(precision=1, 2) }} -> an argument without a name follows
            {{ median(value=temp) }} -> median takes value without its name
            {% for i in temp %}{{ loop.cycle(first=1) }}{% endfor %} -> cycle takes first without its name
            {{ temp | replace('a') }} -> replace lacks its argument new
            {{ now().strftime() }} -> strftime lacks its argument format
            {{ temp | map('rond') }} -> unknown filter rond
            {{ temp | selectattr('a', 'eq') }} -> eq lacks its argument other
            {{ temp | map }} -> map needs a filter or an attribute
            {{ temp | map(state) }} -> map needs the filter's name written out in quotes
            {{ temp | regex_match(state) }} -> regex_match needs its pattern written out in quotes
            {{ temp | select('match', state) }} -> needs its pattern written out in quotes
            {{ temp | regex_search('(a') }} -> '(a' is not a regular expression: Unclosed group
            {% macro a() %}{% endmacro %} -> macro is not supported
            {% include 'a' %} -> include is not supported
            {% for i in temp recursive %}{% endfor %} -> recursive loops are not supported
            {{ [temp for temp in state] }} -> there are no comprehensions
            {{ '{}'.format(*temp) }} -> arguments cannot be unpacked
            {% if temp %}{% elseif state %}{% endif %} -> write elif
            {% if temp %}{% else if state %}{% endif %} -> for else if, write elif
            {% if temp = 1 %}{% endif %} -> expected %} but found =; to compare, write ==
            {{ temp && state }} -> write and
            {{ temp || state }} -> write or
            {{ !temp }} -> write not
            {{ temp ? 1 : 2 }} -> write a if condition else b
            {{ temp:.1f }} -> to format a number write '%.1f' | format(x)
            {{ temp | as_datetime.hour }} -> a filter's result needs brackets
            {% if {{ temp }} > 1 %}{% endif %} -> {{ }} cannot stand inside a tag
            {{ ‘a’ }} -> use straight quotes
            {{ temp.10-7E42-0800 }} -> write such a key as ['0800']
            {{ 99999999999999999999 }} -> is not a number of up to 64 bits
            {{ '\\xZZ' }} -> \\x needs a character's 2 hex digits
            {{ }} -> expected a value but found }}
            {{ (temp }} -> expected ) but found }}
            {{ temp } -> {{ is never closed; end it with }}
            {{ 'a }} -> a quote is never closed
            a {# b -> {# is never closed
            {% raw %} -> raw is never closed
            {% if temp %} -> if is never closed; add {% endif %}
            {% for i in temp %}{% endif %} -> endif is out of place
            {% break %} -> break belongs inside a for
            {% set true = 1 %} -> true cannot be set
            """)
    void aMistakeIsNamedWithItsFix(String source, String message) {
        assertThat(refusal(source)).hasMessageContaining(message);
    }

    @Test
    void theLineIsThatOfTheMistake() {
        assertThat(refusal("a\r\n{# b\n #}{{ 'c\nd' -}}\n\n{{ temp\n | rond }}").line())
                .isEqualTo(7);
        assertThat(refusal("a\n{% if temp %}\nb\n").line()).isEqualTo(2);
        assertThat(refusal("a\n{{ temp\n\n").line()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"(", "[", "{1:", "-", "not ", "1+", "1 if 1 else ", "1 or ", "temp[", "float("})
    void nestingIsRefusedBeforeItCanOverflowTheStack(String opening) {
        assertThat(refusal(
                        "{{ " + opening.repeat(1000) + "1" + (opening.startsWith("{") ? "}".repeat(1000) : "") + " }}"))
                .hasMessageEndingWith("split it up with set");
    }

    @Test
    void aTemplateHasALimitedSize() {
        assertThat(refusal("{% if 1 %}".repeat(33))).hasMessageContaining("nested 32 deep");
        assertThat(refusal("{{ 1" + "|abs".repeat(257) + " }}")).hasMessageContaining("256 operators");
        assertThat(refusal("a".repeat(16_385))).hasMessageContaining("16384 characters");
    }

    private static TemplateException refusal(String source) {
        return catchThrowableOfType(
                TemplateException.class,
                () -> Cases.parse(source, Set.of("temp", "state"), Map.of("system", Set.of("load", "temperature"))));
    }

    @Test
    void aNameWithADashIsExplained() {
        assertThat(catchThrowableOfType(
                        TemplateException.class, () -> Cases.parse("{{ a-b }}", Set.of("a-b"), Map.of())))
                .hasMessageContaining("name the value with _");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " -> ", quoteCharacter = '`', textBlock = """
            {{ value_json.Time.strftime('%H') }} -> use | as_datetime first
            {{ value_json.Time | timestamp_custom('%H') }} -> use | as_timestamp first
            {{ 1767225600000 | timestamp_custom }} -> divide it by 1000, as in (x | float / 1000)
            {{ '1767225600000' | timestamp_local }} -> divide it by 1000, as in (x | float / 1000)
            {{ 1767225600000 | as_datetime }} -> divide it by 1000, as in (x | float / 1000)
            {{ as_timestamp(1767225600) }} -> it is a timestamp already, so use | float
            {{ as_timestamp('"2026-01-01T00:00:00Z"') }} -> use value_json in place of value
            {{ '"21.5"' | float }} -> use value_json in place of value
            {{ n.center(5) }} -> use | string first
            """)
    void aValueOfTheWrongKindIsToldHowToConvert(String source, String fix) throws TemplateException {
        assertThat(Cases.error(new Cases().render(source))).endsWith(fix);
    }
}
