package lcdagent.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import lcdagent.config.Config;
import lcdagent.testing.Configs;
import org.junit.jupiter.api.Test;

class DimmingAdviceTest {
    private static Config config(String displays) {
        return Configs.parse("mqtt: {url: b}\ndisplays: [" + displays + "]", Path.of("c.yaml"), Map.of(), "pi");
    }

    private static String sheet(Config config, int display) {
        return String.join("\n", WiringSheet.lines(config, config.displays().get(display)));
    }

    @Test
    void twoDimmedDisplaysAreGivenTheSameSingleOverlay() {
        Config config = config("""
                {id: a, size: 16x2, i2c: {address: 0x27}, backlight: {pwm: {channel: 1}}},
                  {id: b, size: 16x2, i2c: {address: 0x26}, backlight: {pwm: {channel: 0, line: 18}}}""");
        for (int display = 0; display < 2; display++) {
            assertThat(sheet(config, display)).contains("with dtoverlay=pwm-2chan,pin=13,func=4,pin2=18,func2=2 in");
        }
    }

    @Test
    void withGpio12TakenThePi5sChannelIsNamed() {
        assertThat(sheet(
                        config("{id: a, size: 16x2, i2c: {}, buttons: {next: 12}, backlight: {pwm: {channel: 0}}}"), 0))
                .contains("dtoverlay=pwm,pin=18,func=2", "On a Pi 5, GPIO 18 is PWM channel 2");
    }

    @Test
    void aPwmOnALineThatANamedChipUsesIsWarnedOfInEitherOrder() {
        String named = "{id: a, size: 16x2, gpio: {chip: 0, rs: 12, e: 24, data: [23, 17, 27, 22]}}";
        String dimmed = "{id: b, size: 16x2, i2c: {}, backlight: {pwm: {channel: 0}}}";
        for (String displays : new String[] {named + ", " + dimmed, dimmed + ", " + named}) {
            assertThat(config(displays).warnings())
                    .singleElement()
                    .asString()
                    .contains("GPIO 12 is the PWM of b, and also rs of a on the chip 0");
        }
        assertThat(config(named.replace("12", "25") + ", " + dimmed).warnings()).isEmpty();
    }
}
