package lcdagent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import lcdagent.config.parsing.HostEnvironment;
import lcdagent.config.parsing.YamlFile;
import lcdagent.device.Hardware;
import lcdagent.device.bus.Wiring;
import lcdagent.device.dimming.DimmerWiring;
import lcdagent.device.keys.KeyWiring;
import lcdagent.testing.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WiringReaderTest {
    private static final String HEADER_NUMBERS = "rs: 37, e: 35, data: [33, 31, 29, 23]";

    private static Wiring wiring(String keys) {
        return hardware(keys).wiring();
    }

    private static Hardware hardware(String keys) {
        return Configs.parse(
                        "mqtt: {url: mqtt://b}\ndisplays: [{id: a, size: 16x2, " + keys + "}]",
                        Path.of("c.yaml"),
                        Map.of(),
                        "pi")
                .displays()
                .getFirst()
                .hardware();
    }

    @Test
    void headerNumbersAreRefusedWithTheBcmNumbersMeant() {
        assertThatThrownBy(() -> wiring("gpio: {" + HEADER_NUMBERS + "}"))
                .hasMessageContainingAll("GPIO 37 is not on a Pi's header", "rs: 26, e: 19, data: [13, 6, 5, 11]");
        assertThatThrownBy(() -> wiring("gpio: {rs: 25, e: 24, data: [23, 17, 18, 34]}"))
                .hasMessageContainingAll("GPIO 34", "from 0 to 27");
    }

    @Test
    void aNamedChipMayHaveAnyLine() {
        assertThat(wiring("gpio: {chip: 1, " + HEADER_NUMBERS + "}").pins().rs())
                .isEqualTo(37);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            gpio_chip: a | ''       | a | a
            ''           | chip: b, | b | b
            gpio_chip: a | chip: b, | b | a
            """)
    void eachOfTheTwoChipsIsTheOthersDefault(String outer, String inner, String ofDisplay, String ofKeys) {
        Hardware hardware = hardware("buttons: {next: 80}, gpio: {" + inner + HEADER_NUMBERS + "}, " + outer);
        assertThat(((Wiring.Gpio) hardware.wiring()).chip()).isEqualTo(ofDisplay);
        assertThat(hardware.keys().chip()).isEqualTo(ofKeys);
    }

    @Test
    void aBackpackMayBeOnANamedAdapterWithItsKeysOnANamedChip() {
        Hardware hardware = hardware("i2c: {bus: MCP2221}, gpio_chip: periphs-banks, buttons: {next: 80, back: 3}");
        assertThat(((Wiring.I2c) hardware.wiring()).place()).isEqualTo("I2C bus MCP2221, address 0x27");
        assertThat(hardware.keys().chip()).isEqualTo("periphs-banks");
        assertThat(((Wiring.I2c) wiring("i2c: {bus: 0x10}")).bus()).isEqualTo(16);
    }

    @Test
    void aComputeModuleMayHaveAnyLine(@TempDir Path folder) throws IOException {
        Path model = folder.resolve("model");
        Supplier<Config> read = () -> ConfigReader.read(
                new YamlFile(
                        "c.yaml",
                        "mqtt: {url: b}\ndisplays: {id: a, size: 16x2, gpio: {" + HEADER_NUMBERS + "}}",
                        false),
                new HostEnvironment(Path.of("c.yaml"), Map.of(), "pi", model));
        Files.writeString(model, "Raspberry Pi 4 Model B Rev 1.4\0");
        assertThatThrownBy(read::get).isInstanceOf(ConfigException.class);
        Files.writeString(model, "Raspberry Pi Compute Module 3 Rev 1.0\0");
        assertThat(read.get()).isNotNull();
    }

    @Test
    void keysAKnobAndADimmerAreRead() {
        Hardware hardware = hardware(
                "i2c: {}, buttons: {next: 16, lamp: {line: GPIO6, active_high: true, debounce: 30ms}}, encoder: {a: 20, b: 21, steps: 2}, backlight: {pwm: {channel: 1}}");
        assertThat(hardware.keys())
                .isEqualTo(new KeyWiring(
                        List.of(
                                new KeyWiring.Key("next", 16, false, Duration.ofMillis(10)),
                                new KeyWiring.Key("lamp", 6, true, Duration.ofMillis(30))),
                        new KeyWiring.Knob(20, 21, 2)));
        assertThat(hardware.dimmer()).isEqualTo(new DimmerWiring.Pwm(null, 1, 13, 1000, false));
        assertThat(hardware.hasColors()).isFalse();
    }

    @Test
    void aValuesLineIsClaimedAsAButtonsIs() {
        assertThatThrownBy(() -> hardware("i2c: {}, buttons: {next: 16}, values: {door: {line: 16}}"))
                .hasMessageContaining("values.door.line: GPIO 16 is used twice, here and for the button next");
        assertThatThrownBy(() -> hardware("i2c: {}, values: {door: {line: 36}}"))
                .hasMessageContaining("is not on a Pi's header");
        assertThatThrownBy(() -> hardware("i2c: {}, values: {door: {file: f, debounce: 20ms}}"))
                .hasMessageContaining("this goes only with line");
        Hardware elsewhere = hardware("i2c: {}, gpio_chip: banks, values: {door: {line: 36}}");
        assertThat(elsewhere.keys().sensors())
                .containsExactly(new KeyWiring.Key("door", 36, false, Duration.ofMillis(10)));
        assertThat(elsewhere.keyNames()).isEmpty();
    }

    @Test
    void thePlateBringsItsAddressKeysAndColours() {
        Hardware hardware = hardware("i2c: {board: adafruit-plate}, buttons: {lamp: 6, select: {}}");
        assertThat(((Wiring.I2c) hardware.wiring()).address()).isEqualTo(0x20);
        assertThat(hardware.keyNames()).containsExactly("lamp", "select", "next", "previous", "back");
        assertThat(List.of(hardware.hasColors(), hardware.dims())).containsExactly(true, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            i2c: {}, buttons: {next: 16, back: 16}              | GPIO 16 is used twice, here and for the button next of a
            i2c: {}, buttons: {next: 3}                         | GPIO 3 is used twice, here and for I2C bus 1
            i2c: {}, buttons: {next: 36}                        | the GPIO numbers: 16 (on another board, set gpio_chip)
            i2c: {}, buttons: {next: {debounce: 1ms}}           | line is missing
            i2c: {}, buttons: {next: {line: 5, debounce: 20}}   | such as 20ms
            i2c: {bus: /dev/i2c-1}                              | a whole number from 0 to 1023
            i2c: {bus: -1}                                      | a whole number from 0 to 1023
            i2c: {}, buttons: {a/b: 5}                          | only letters
            i2c: {board: adafruit-plate}, buttons: {up: {}}     | one of the plate's keys
            i2c: {}, encoder: {a: 20, b: 20}                    | GPIO 20 is used twice
            i2c: {}, encoder: {a: 20, b: 21, steps: 3}          | one of 1, 2, 4
            i2c: {}, backlight: 12                              | its on/off pin goes under gpio
            i2c: {}, backlight: {pwm: 12}                       | pwm: {channel: 0}
            i2c: {}, backlight: {pwm: {channel: 18}}            | a channel, not a pin
            i2c: {}, backlight: {pwm: {channel: 0, line: 13}}   | GPIO 12 or 18 for channel 0
            i2c: {}, backlight: {led: ../x}                     | without the folder
            i2c: {}, backlight: {led: x, pwm: {channel: 0}}     | keep one
            gpio: {rs: 25, e: 24, data: [23, 17, 18, 22], backlight: 12}, backlight: {pwm: {channel: 0}} | 12 is backlight of a and 18 is data of a
            """)
    void aMistakeInTheirWiringIsRefused(String keys, String message) {
        assertThatThrownBy(() -> hardware(keys))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(message);
    }

    @Test
    void thePulseIsInMicroseconds() {
        String gpio = "gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]%s}";
        assertThat(((Wiring.Gpio) wiring(gpio.formatted(""))).pulseNanos()).isEqualTo(2000);
        assertThat(((Wiring.Gpio) wiring(gpio.formatted(", pulse_us: 0.5"))).pulseNanos())
                .isEqualTo(500);
        assertThatThrownBy(() -> wiring(gpio.formatted(", pulse_us: 0.1"))).hasMessageContaining("from 0.5 to 1000");
    }
}
