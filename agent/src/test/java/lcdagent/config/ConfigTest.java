package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.hd44780.Timing;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.testing.Configs;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
    private static final String MQTT = "mqtt: {url: mqtt://broker}\n";
    private static final String GPIO = "gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}";

    @TempDir
    Path folder;

    private static Config parse(String yaml) {
        return Configs.parse(yaml, Path.of("c.yaml"), Map.of("HOME", "/home/pi"), "pi-7");
    }

    private static DisplayConfig display(String keys) {
        return parse(MQTT + "displays: [{" + keys + "}]").displays().getFirst();
    }

    @Test
    void onlyTheUrlAnIdASizeAndTheWiringAreNeeded() {
        Config config = parse(MQTT + "displays: [{id: 007, size: 20x4, " + GPIO + "}]");
        assertThat(config.access().brokers()).containsExactly(new Broker("broker", 1883, false));
        assertThat(config.stateDir()).isEqualTo(Path.of("/home/pi/.local/state/lcd-agent"));
        assertThat(config.discoveryPrefix()).isEqualTo("homeassistant");
        assertThat(config.displays().getFirst().id()).isEqualTo("007");
        assertThat(config.displays().getFirst().panel())
                .isEqualTo(new PanelSpec(
                        Geometry.G20X4,
                        Font.F5X8,
                        new Model.St7066u(),
                        Timing.FIXED,
                        false,
                        190,
                        Duration.ofSeconds(10)));
    }

    @ParameterizedTest
    @CsvSource({
        "focus-20x4-reflective,G20X4,250",
        "FB20409-BKBW,G20X4,400",
        "c204a-ftw-lw65,G20X4,350",
        "C204AXBSGN06WR50XAA,G20X4,400",
        "C81B-FTW-XW63,G8X1,400"
    })
    void aModuleGivesTheSizeAndAScrollStepThatOutlastsItsCrystal(String module, Geometry geometry, long stepMillis) {
        ContentSpec content =
                display("id: a, simulated: true, module: " + module).content();
        assertThat(content.geometry()).isEqualTo(geometry);
        assertThat(content.scroll().step()).isEqualTo(stepMillis * 1_000_000);
    }

    @Test
    void timingFollowsTheWiring() {
        assertThat(display("id: a, size: 8x1, simulated: true, read_back: yes")
                        .panel()
                        .timing())
                .isEqualTo(Timing.MEASURED);
        assertThat(display("id: a, size: 8x1, i2c: {}, read_back: true").panel().timing())
                .isEqualTo(Timing.FIXED);
        assertThat(display("id: a, size: 8x1, module: WS0010, rom: 0T, simulated: true, read_back: true")
                        .panel())
                .extracting(PanelSpec::timing, PanelSpec::model)
                .containsExactly(Timing.BUSY_FLAG, new Model.Ws0010(2, false));
    }

    @Test
    void aPinMapEqualsItsPreset() {
        assertThat(display(
                                "id: a, size: 8x1, i2c: {board: {rs: 6, rw: 5, e: 4, data: [0, 1, 2, 3], backlight: 7, backlight_active_low: true}}")
                        .wiring())
                .isEqualTo(display("id: a, size: 8x1, i2c: {bus: 1, address: 0x27, board: mjkdz}")
                        .wiring());
    }

    @Test
    void placeholdersMayGoWithoutQuotes() {
        DisplayConfig display = display(
                "id: {host}, groups: ['{host}-all'], size: 16x1, simulated: true, time_zone: Asia/Tokyo, time_format: 'h:mm a', date_format: \"'Day' D, 'wk' ww YYYY\", pages: {p: {lines: [{time}]}}");
        assertThat(display.id() + display.groups()).isEqualTo("pi-7[pi-7-all]");
        new Stage(display.content()).shows("9:34 PM");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yyyy-DDD", "DDD", "MM-dd DDD", "yyyy D"})
    void theDayOfTheYearMayBeMeant(String pattern) {
        DisplayConfig display = display("id: a, size: 16x1, simulated: true, date_format: " + pattern);
        assertThat(display.content().formats().date().format(LocalDate.of(2026, 12, 20)))
                .endsWith("354");
    }

    @ParameterizedTest
    @CsvSource({
        "mqtts://my_broker/,my_broker,8883,true",
        "tcp://[::1]:1884,::1,1884,false",
        "SSL://10.0.0.2:1,10.0.0.2,1,true"
    })
    void urls(String url, String host, int port, boolean tls) {
        assertThat(Broker.parse(url)).isEqualTo(new Broker(host, port, tls));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            reed_back: true                                   | displays.1.reed_back: unknown key; did you mean read_back?
            size: 16x2                                        | displays.1.size: this key is given twice
            rom: A01                                          | displays.1.rom: "A01" will not do; use A00 (0A), A02 (0R), 0B or 0T
            font: 5x11                                        | displays.1.font: 5x11 needs one-line glass
            module: C81B-FTW-XW63                             | is 8x1; remove size
            timing: measured                                  | displays.1.timing: measured reads the busy flag; use fixed, or set read_back
            repair_interval: soon                             | use seconds such as 10 or 0.5
            gpio: {rs: 25, e: 25, data: [1, 2, 3, 4]}         | displays.1.gpio.e: GPIO 25 is used twice, here and for rs of a
            gpio: {rs: 25, e: 24, data: [1, 2, 3]}            | there are 3 pins; list 4
            gpio: {rs: 25, data: [1, 2, 3, 4]}                | displays.1.gpio: e is missing
            gpio: {rs: 25, e: 24, e2: 9, data: [1, 2, 3, 4]}  | only a 40x4 has a second E
            i2c: {address: 27}                                | write 0x27
            values: {time: a/b}                               | this cannot name a value
            values: {t: {topic: a/+}}                         | with no + or #
            pages: {p: {lines: ["{tmep}"]}}                   | {tmep} is not known
            pages: {p: {lines: [a, {bar: x}]}}                | displays.1.pages.p.lines.2.bar: "x" is not a number
            time_format: "%H:%M"                              | a Java pattern such as HH:mm:ss
            time_format: h:mm am/pm                           | use a alone for AM or PM
            time_format: HH:MM                                | use mm for the minute
            date_format: DD.MM.yyyy                           | use dd for the day of the month
            date_format: dd.MM.YYYY                           | use yyyy for the year
            date_format: yyyy-mm-dd                           | use MM for the month
            time_format: h:mm A                               | use a alone for AM or PM
            time_format: HH:mm:SS                             | use ss for the second
            date_format: yyyy-mm-dd HH:mm                     | use MM for the month
            time_zone: Mars                                   | a zone such as Europe/Berlin
            groups: [a/b]                                     | cannot be an id
            """)
    void aMistakeIsRefusedWithTheFileTheLineTheKeyAndTheFix(String line, String message) {
        assertThatThrownBy(() -> parse(MQTT + "displays:\n  - id: a\n    size: 20x4\n    simulated: true\n    " + line))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message)
                .hasMessageStartingWith(line.startsWith("module") ? "c.yaml:4: " : "c.yaml:6: ");
    }

    @Test
    void displaysMayShareNoIdPinOrAddress() {
        assertThatThrownBy(() -> display("id: a, size: 8x1, simulated: true}, {id: a, size: 8x1, simulated: true"))
                .hasMessageContaining("two displays have the id a");
        assertThatThrownBy(() -> display("id: a, size: 8x1, " + GPIO + "}, {id: b, size: 8x1, " + GPIO))
                .hasMessageContaining("GPIO 25 is used twice, here and for rs of a");
        assertThatThrownBy(() -> display("id: a, size: 8x1, i2c: {}}, {id: b, size: 8x1, i2c: {}"))
                .hasMessageContaining("address 0x27 is used twice");
        assertThatThrownBy(() -> display("id: a, size: 8x1, read_back: true, " + GPIO))
                .hasMessageContaining("reading needs R/W");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "url: mqtt://u:hunter2@h",
                "url: mqtt://u:hunter2,3@h",
                "url: [mqtt://u:hunter2,3@h]",
                "url: mqtt://h\n  password: hunter2",
                "url: mqtt://h\n  password: *hunter2",
                "url: mqtt://h\n  password: \"hunter2",
                "{url: mqtt://h, password:hunter2}",
                "{url: mqtt://h, username: u, password: a,hunter2}",
                "url: mqtt://h\n  password: !secret hunter2",
                "url: mqtt://h\n  password: [hunter2]",
                "url: mqtt://h\n  passwort: hunter2"
            })
    void noErrorRepeatsAPassword(String mqtt) {
        assertThatThrownBy(() -> parse("displays: [{id: a, size: 8x1, simulated: true}]\nmqtt:\n  " + mqtt))
                .isInstanceOf(ConfigException.class)
                .hasMessageNotContaining("hunter2");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "home_assistant: {url: http://h, token: *hunter2}",
                "displays: [{values: {v: {url: http://h, headers: {X-Api-Key: *hunter2}}}}]"
            })
    void noErrorRepeatsASecretThatLooksLikeAnAlias(String yaml) {
        assertThatThrownBy(() -> parse(yaml))
                .hasMessageContaining("not valid YAML")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void thePasswordComesFromAFileACredentialOrTheEnvironment() throws IOException {
        Files.writeString(folder.resolve("mqtt-password"), "credential\n");
        Files.writeString(folder.resolve("file"), "\uFEFFfrom file \r\n");
        BiFunction<String, Map<String, String>, String> password = (keys, environment) -> {
            Config config = Configs.parse(
                    "mqtt: {url: mqtt://h, username: u, " + keys + "}\ndisplays: [{id: a, size: 8x1, simulated: true}]",
                    folder.resolve("c.yaml"),
                    environment,
                    "pi");
            assertThat(config.toString())
                    .doesNotContain(config.access().password().reveal());
            return config.access().password().reveal();
        };
        Map<String, String> both =
                Map.of("CREDENTIALS_DIRECTORY", folder.toString(), "LCD_AGENT_MQTT_PASSWORD", "variable");
        assertThat(password.apply("password_file: file", both)).isEqualTo("from file ");
        assertThat(password.apply("", both)).isEqualTo("credential");
        assertThat(password.apply("", Map.of("LCD_AGENT_MQTT_PASSWORD", "variable")))
                .isEqualTo("variable");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "windows-1252,false"})
    void aFileSavedOnWindowsReadsTheSame(String encoding, boolean mark) throws IOException {
        String yaml = (mark ? "\uFEFF" : "")
                + (MQTT + "displays:\n- id: a\n  size: 16x1\n  simulated: true\n  pages:\n    p: Küche 5€\n")
                        .replace("\n", "\r\n");
        Path file = Files.write(folder.resolve("c.yaml"), yaml.getBytes(Charset.forName(encoding)));
        new Stage(Config.load(file, Map.of(), "pi").displays().getFirst().content()).shows("Küche 5€");
    }

    @Test
    void aDamagedFileIsReadOrRefusedButNeverCrashes() throws IOException {
        char[] whole = Manual.blocks(Manual.page("configuration.md"), "yaml")
                .getFirst()
                .toCharArray();
        assertThat(parse(new String(whole)).displays()).isNotEmpty();
        Random dice = new Random(1);
        String noise = " \n\t:-{}[],#&*!|>'\"%@?<0x.\0é";
        int refused = 0;
        for (int i = 0; i < 3000; i++) {
            char[] damaged = whole.clone();
            dice.ints(dice.nextInt(1, 4), 0, whole.length)
                    .forEach(at -> damaged[at] = noise.charAt(dice.nextInt(noise.length())));
            try {
                parse(new String(damaged));
            } catch (ConfigException e) {
                assertThat(e.getMessage().split("\n", -1)).allMatch(line -> line.matches("c\\.yaml:\\d+: .+"));
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(1000);
    }
}
