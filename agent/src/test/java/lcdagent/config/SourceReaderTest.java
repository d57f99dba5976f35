package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.protocol.Message;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceReaderTest {
    private static final String MQTT = "mqtt: {url: mqtt://localhost}\n";

    private static Config parse(String top, String value) {
        return Config.parse(
                top + "displays:\n- id: d\n  size: 16x2\n  simulated: true\n  pages: {p: a}\n  values:\n    v: "
                        + value,
                Path.of("/etc/lcd/config.yaml"),
                Map.of(),
                "pi");
    }

    private static Value value(String yaml) {
        Config config = parse(MQTT, yaml);
        assertThat(config.warnings()).isEmpty();
        return config.displays().getFirst().content().values().getFirst();
    }

    private static Source.Url url(String keys) {
        return (Source.Url) value("{" + keys + "}").source();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {url: "http://a.example"}               | 60  | 190
            {topic: t, ask: u}                      | 60  | 190
            {file: f}                               | 10  | 40
            {command: c, every: 5m, timeout: 1}     | 300 | 901
            {command: c, stale_after: 7}            | 10  | 7
            {command: c, stale_after: 0}            | 10  |
            """)
    void aPolledReadingGoesStaleAfterThreeIntervalsAndTheTimeOut(String yaml, int every, Integer staleAfter) {
        assertThat(value(yaml).polling().every()).hasSeconds(every);
        assertThat(value(yaml).staleAfter()).isEqualTo(staleAfter == null ? null : Duration.ofSeconds(staleAfter));
    }

    @Test
    void filesAndCommandsStartFromTheConfigurationsFolder() {
        assertThat(value("{file: data/*.txt}").source()).isEqualTo(new Source.File("/etc/lcd/data/*.txt"));
        assertThat(value("{command: ls | wc}").source()).isEqualTo(Source.Program.shell("ls | wc", "/etc/lcd"));
        assertThat(value("{command: [docker, ps, --format, '{{.Names}}']}").source())
                .isEqualTo(new Source.Program(List.of("docker", "ps", "--format", "{{.Names}}"), "/etc/lcd"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://my_host:81                         | http://my_host:81/
            http://[::1]/a?q=up{job="a b"}[5m]#part   | http://[::1]/a?q=up%7Bjob=%22a%20b%22%7D%5B5m%5D
            https://a.example?city=Tromsø&n=5%&m=%20+ | https://a.example/?city=Troms%C3%B8&n=5%25&m=%20+
            """)
    void aUrlIsEncodedAsABrowserWould(String typed, String sent) {
        assertThat(url("url: '" + typed + "'").address()).isEqualTo(sent);
    }

    @Test
    void aMappingIsSentAsJsonAndALoginAsAHeader() {
        Source.Url url = url("url: 'http://a.example', username: pi, password: secret,"
                + " body: {id: 1, params: ['1', 007, true, null, a\"b]}");
        assertThat(url.body()).isEqualTo("{\"id\":1,\"params\":[\"1\",\"007\",true,null,\"a\\\"b\"]}");
        assertThat(url.headers())
                .isEqualTo(Map.of("Authorization", "Basic cGk6c2VjcmV0", "Content-Type", "application/json"));
        assertThat(url("url: 'http://a.example', body: '[1]', headers: {content-type: text/plain}")
                        .headers()
                        .values())
                .containsExactly("text/plain");
        assertThat(value("{topic: t, ask: {publish: u, payload: {state: ''}}}")
                        .polling()
                        .ask())
                .isEqualTo(new Message("u", "{\"state\":\"\"}"));
    }

    @Test
    void noSecretIsInWhatNamesAValueButAChangedOneIsNoticed() {
        for (String yaml : List.of(
                "{url: 'http://a.example/secret?k=secret', headers: {K: secret}, body: secret}",
                "{command: curl -u secret}")) {
            Value value = value(yaml);
            assertThat(value + value.definition() + value.source().label()).doesNotContain("secret");
            assertThat(value.definition())
                    .isEqualTo(value(yaml).definition())
                    .isNotEqualTo(value(yaml.replace("secret", "other")).definition());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {field: a}                                            | topic is missing; add it
            {file: a, command: secret}                            | only one of file and command
            {url: "a.example?secret"}                             | start it with http://
            {url: "http://pi:secret@a.example"}                   | give username and password
            {url: "http://a b/secret"}                            | host or port is not valid
            {url: "http://a:99999/secret"}                        | port is too large
            {url: "http://a.example", headers: {X-Key:secret, B}} | a header needs a name
            {url: "http://a.example", headers: {K: "secret\\nB"}} | one line of ASCII
            {url: "http://a.example", password: secret}           | goes only with username
            {url: "http://a.example", method: POST}               | a request with a body is a POST
            {file: a, every: 0.4}                                 | from 0.5
            {file: a, interval: 5}                                | write every
            {file: a, headers: {K: secret}}                       | goes only with url
            {command: []}                                         | the command is empty
            {topic: t, every: 5}                                  | goes only with url or file or command or ask
            "http://a.example/?secret+"                           | to read a url
            """)
    void aMistakeNamesItsFixAndNoSecret(String yaml, String fix) {
        assertThatThrownBy(() -> parse(MQTT, yaml))
                .hasMessageContaining(fix)
                .hasMessageNotContaining("secret")
                .isInstanceOfSatisfying(
                        ConfigException.class, e -> assertThat(e.mistakes()).hasSize(1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "http://a.example/now"              | to read a url, write {url:
            {topic: /sys/class/hwmon/temp}      | to read a file, write {file:
            {url: "http://a.example/{{ v }}"}   | no reading may become part of a URL
            {command: "echo {{ v }}"}           | no reading may become part of a URL
            """)
    void aLookAlikeGetsAHint(String yaml, String hint) {
        assertThat(parse(MQTT, yaml).warnings()).singleElement().asString().contains(hint);
    }

    @Test
    void withNoBrokerATopicIsAMistake() {
        assertThat(parse("", "{file: a}").access()).isNull();
        assertThatThrownBy(() -> parse("", "home/temp")).hasMessageContaining("a topic needs a broker; add mqtt:");
        assertThatThrownBy(() -> parse("", "/proc/loadavg")).hasMessageContaining("to read a file");
        assertThatThrownBy(() -> parse("", "{file: a}\n  buttons: {b: {line: 5, press: {publish: t, payload: p}}}"))
                .hasMessageContaining("a topic needs a broker");
        assertThatThrownBy(() -> parse("mqqt: {url: localhost}\n", "home/temp"))
                .hasMessageContaining("did you mean mqtt")
                .hasMessageNotContaining("needs a broker");
    }

    @Test
    void aBodyWhoseOnlyMemberIsNullIsJson() {
        Source.Url url = url("url: \"http://a.example/😀\", body: {filter: null}");
        assertThat(url.body()).isEqualTo("{\"filter\":null}");
        assertThat(url.headers()).containsEntry("Content-Type", "application/json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{url: 'http://a.example/{city}'}",
                "{url: 'http://a.example/?q={town}'}",
                "{url: 'http://a.example/{{ city.name }}'}",
                "{command: 'curl a.example/{city}'}",
                "{command: [ping, '{host}']}",
                "{command: 'echo {% if city %}a{% endif %}'}",
                "{file: '/run/{city}'}",
                "{url: 'http://a.example', body: 'q={{ city }}'}",
                "{url: 'http://a.example', body: {q: ['{{ city ~ 1 }}']}}",
                "{url: 'http://a.example', body: {q: {city}}}",
                "{url: 'http://a.example', headers: {X-City: '{{ city }}'}}",
                "{url: 'http://a.example', headers: {X-City: 'in {city}'}}",
                "{topic: a, ask: {publish: b, payload: '{{ city }}'}}"
            })
    void whatIsNeverFilledInGetsOneWarning(String yaml) {
        assertThat(parse(MQTT, yaml + "\n    city: city").warnings())
                .singleElement()
                .asString()
                .contains("this is used as it is written, since no reading may become part of");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{command: 'awk {print} /f; echo ${city}; curl -w %{city}'}",
                "{command: 'docker ps --format {{.Names}}{{json .}}{{range .Ports}}{{end}}'}",
                "{url: 'http://a.example/?query=up{job=\"node\"}'}",
                "{url: 'http://a.example', body: {query: '{viewer{login}}'}}"
            })
    void theBracesOfOtherProgramsGetNoWarning(String yaml) {
        assertThat(parse(MQTT, yaml + "\n    city: city").warnings()).isEmpty();
    }
}
