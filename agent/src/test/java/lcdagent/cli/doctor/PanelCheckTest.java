package lcdagent.cli.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lcdagent.cli.check.WiringSheet;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Device;
import lcdagent.device.Hardware;
import lcdagent.device.SimHardware;
import lcdagent.platform.Clock;
import lcdagent.testing.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelCheckTest {
    private static final String GPIO = "gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}";

    private static DisplayConfig display(String wiring) {
        return config(wiring).displays().getFirst();
    }

    private static Config config(String wiring) {
        return Configs.parse(
                "mqtt: {url: mqtt://b}\ndisplays: [{id: a, size: 16x2, " + wiring + "}]",
                Path.of("c.yaml"),
                Map.of(),
                "pi");
    }

    private static String report(String wiring, String... answers) throws InterruptedException {
        DisplayConfig display = display(wiring);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Findings findings = new Findings(new PrintStream(out, true, UTF_8));
        Deque<String> typed = new ArrayDeque<>(List.of(answers));
        Hardware hardware = display.hardware();
        Viewer viewer = _ -> Optional.ofNullable(typed.poll());
        AccessoryCheck accessories = new AccessoryCheck(hardware, findings, viewer);
        try (Device device = new Device(
                hardware,
                SimHardware.opener(hardware, SimHardware.module(hardware, 270)),
                accessories,
                () -> {},
                Clock.system())) {
            new PanelCheck(display, device, findings, viewer).run();
            accessories.run(device);
        }
        findings.summarise();
        return out.toString(UTF_8);
    }

    @Test
    void withNobodyLookingItSaysWhatItCouldNotCheck() throws InterruptedException {
        assertThat(report(GPIO))
                .contains("B23456789012345>", "rom: 0T")
                .contains("UNKNOWN", "the order of data and gpio.chip", "could not be checked")
                .doesNotContain("No problem");
        assertThat(report("i2c: {}")).contains("UNKNOWN", "i2c.board").doesNotContain("No problem");
    }

    @Test
    void aValuesLineIsInTheWiringSheetAndIsRead() throws InterruptedException {
        String keys = "i2c: {}, values: {motion: {line: 17, active_high: true}}";
        assertThat(WiringSheet.lines(config(keys), display(keys)))
                .contains("  Sensor motion: GPIO 17 (header pin 11), ON at 3.3 V; never give it 5 V");
        assertThat(report(keys)).contains("The value motion, from GPIO 17, is OFF.", "nobody has tried motion");
    }

    @ParameterizedTest
    @CsvSource({
        "1 1,No problem was found",
        "what 1 1,No problem was found",
        "1 2,set rom: A02",
        "2,PROBLEM The glass is blank",
        "4,PROBLEM The data arrives changed",
        "5,PROBLEM The size is not 16x2"
    })
    void whatIsSeenDecides(String answers, String verdict) throws InterruptedException {
        assertThat(report(GPIO, answers.split(" ", -1))).contains(verdict).doesNotContain("UNKNOWN");
    }

    @Test
    void aBlankModuleAtTheAddressOfGrovesMayBeOfAnotherKind() throws InterruptedException {
        assertThat(report("i2c: {address: 0x3e}", "2")).contains("The glass is blank", "set i2c.board to grove");
        assertThat(report("i2c: {address: 0x3e}", "1", "1")).doesNotContain("grove");
        assertThat(report("i2c: {address: 0x3f}", "2")).doesNotContain("grove");
    }

    @Test
    void aModuleWithNoBackpackHasALightButNoPinsAndNoContrastScrew() throws InterruptedException {
        String grove = "i2c: {board: grove}";
        assertThat(report(grove, "1", "1", "y", "y"))
                .contains("The module answers", "can be dim", "can be red", "No problem was found");
        assertThat(report(grove, "2", "n"))
                .contains("PROBLEM The module answers but shows no text", "did not go dim; check that i2c.board")
                .doesNotContain("may have no backpack");
        assertThat(String.join("\n", WiringSheet.lines(config(grove), display(grove))))
                .contains("aip31068", "address 0x3e", "Backlight: the first chip that answers at 0x30 or 0x62")
                .doesNotContain("expander", "R/W", "backpack");
    }

    @Test
    void keysThatNobodyPressedAreNotPassed() throws InterruptedException {
        String keys = GPIO + ", buttons: {next: 16}, encoder: {a: 5, b: 6}, backlight: {pwm: {channel: 0}}";
        assertThat(report(keys)).contains("nobody has tried next, the knob", "whether the backlight went dim");
        assertThat(report(keys, "1", "1", "", "n"))
                .contains("PROBLEM Nothing came from next, the knob", "PROBLEM The backlight did not go dim");
        assertThat(WiringSheet.lines(config(keys), display(keys)))
                .contains(
                        "  Button next: from GPIO 16 (header pin 36) to ground",
                        "  Encoder: A to GPIO 5 (header pin 29), B to GPIO 6 (header pin 31), common to ground",
                        "  Dimming: PWM channel 0 on GPIO 12 (header pin 32), with dtoverlay=pwm,pin=12,func=4 in config.txt");
    }

    @Test
    void linesThatPeripheralsUseAreNoted() {
        assertThat(WiringSheet.advice(display("gpio: {rs: 2, e: 24, data: [9, 10, 15, 21]}")))
                .containsExactly(
                        "GPIO 2: shared with I2C, which must be off.",
                        "GPIO 9, GPIO 10: shared with SPI, which must be off.",
                        "GPIO 15: shared with the UART (the serial console), which must be off.",
                        "GPIO 21: shared with I2S audio (a sound HAT), which must be off.");
    }
}
