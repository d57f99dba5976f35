package lcdagent.device.dimming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DimmerTest {
    private static final DimmerWiring.Pwm PWM = new DimmerWiring.Pwm(null, 0, 12, 1000, false);

    @TempDir
    Path classes;

    private Path folder(String path, Map<String, Integer> files) throws IOException {
        Path folder = Files.createDirectories(classes.resolve(path));
        for (Map.Entry<String, Integer> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue() + "\n");
        }
        return folder;
    }

    private Path channel(String chip) throws IOException {
        Path channel = folder("pwm/" + chip + "/pwm0", Map.of("period", 0, "duty_cycle", 0, "enable", 0));
        Files.writeString(channel.resolve("polarity"), "normal\n");
        return channel;
    }

    @ParameterizedTest
    @ValueSource(strings = {"1f0009c000.pwm", "soc:firmware:pwm", "107d517a80.pwm", "fe20c800.pwm"})
    void thePwmGetsAShareOfItsPeriodAndAFanIsLeftAlone(String fanDevice) throws IOException {
        Path fan = channel("pwmchip0");
        Files.createSymbolicLink(fan.resolveSibling("device"), Path.of("../../..", fanDevice));
        Path header = channel("pwmchip2");
        PWM.dimmer(classes).set(25);
        assertThat(Stream.of("period", "duty_cycle", "enable")
                        .map(header::resolve)
                        .map(Sysfs::read))
                .containsExactly(1_000_000L, 250_000L, 1L);
        assertThat(Sysfs.read(fan.resolve("period"))).isZero();

        new DimmerWiring.Pwm(2, 0, null, 1000, true).dimmer(classes).set(25);
        assertThat(Sysfs.read(header.resolve("duty_cycle"))).isEqualTo(750_000);
    }

    @ParameterizedTest
    @CsvSource({"false,750000", "true,250000"})
    void anInversedChannelIsAllowedFor(boolean activeLow, long duty) throws IOException {
        Path channel = channel("pwmchip0");
        Files.writeString(channel.resolve("polarity"), "inversed\n");
        new DimmerWiring.Pwm(0, 0, null, 1000, activeLow).dimmer(classes).set(25);
        assertThat(Sysfs.read(channel.resolve("duty_cycle"))).isEqualTo(duty);
    }

    @ParameterizedTest
    @CsvSource({"255,100,255", "255,20,51", "255,0,0", "1,10,1"})
    void aLedGetsAShareOfItsMaximum(int most, int percent, int level) throws IOException {
        Path led = folder("leds/lcd", Map.of("brightness", 199, "max_brightness", most));
        new DimmerWiring.Led("lcd").dimmer(classes).set(percent);
        assertThat(Sysfs.read(led.resolve("brightness"))).isEqualTo(level);
    }

    @Test
    void whatIsMissingIsNamedWithItsFix() throws IOException {
        assertThatThrownBy(() -> PWM.dimmer(classes).set(1)).hasMessageContaining("add dtoverlay=pwm,pin=12,func=4");
        folder("pwm/pwmchip0", Map.of("npwm", 2));
        assertThatThrownBy(() -> new DimmerWiring.Pwm(null, 2, 18, 1000, false)
                        .dimmer(classes)
                        .set(1))
                .hasMessageContaining("has no channel 2");
        folder("leds/ACT", Map.of());
        assertThatThrownBy(() -> new DimmerWiring.Led("lcd").dimmer(classes).set(1))
                .hasMessageContainingAll("no LED called lcd", "[ACT]");
        assertThat(Sysfs.whyNot(classes, new AccessDeniedException("f"))).contains("group gpio");
        assertThat(Sysfs.whyNot(classes, new FileSystemException("f", null, "Read-only file system")))
                .contains("ReadWritePaths");
    }

    @ParameterizedTest
    @ValueSource(strings = {"107d517a80.pwm", "pwm_gpio@4"})
    void theHeadersChipIsChosenWhateverComesBeforeIt(String first) throws IOException {
        Path other = channel("pwmchip0");
        Files.createSymbolicLink(other.resolveSibling("device"), Path.of("../../..", first));
        Path header = channel("pwmchip2");
        Files.createSymbolicLink(header.resolveSibling("device"), Path.of("../../../1f00098000.pwm"));
        PWM.dimmer(classes).set(25);
        assertThat(Sysfs.read(header.resolve("duty_cycle"))).isEqualTo(250_000);
        assertThat(Sysfs.read(other.resolve("enable"))).isZero();
    }

    @Test
    void aPi5WithOnlyItsSocsChipIsToldToLoadTheOverlay() throws IOException {
        Files.createSymbolicLink(channel("pwmchip0").resolveSibling("device"), Path.of("../../../107d517a80.pwm"));
        assertThatThrownBy(() -> PWM.dimmer(classes).set(1)).hasMessageContaining("add dtoverlay=pwm,pin=12,func=4");
    }

    @ParameterizedTest
    @CsvSource({"fe20c000.pwm,18,pwm0", "1f00098000.pwm,18,pwm2", "1f00098000.pwm,12,pwm0"})
    void theChannelIsTheOneThatThisModelHasOnTheLine(String device, int line, String driven) throws IOException {
        Path chip = channel("pwmchip0").getParent();
        Files.createSymbolicLink(chip.resolve("device"), Path.of("../../..", device));
        Path third = folder("pwm/pwmchip0/pwm2", Map.of("period", 0, "duty_cycle", 0, "enable", 0));
        Files.writeString(third.resolve("polarity"), "normal\n");
        new DimmerWiring.Pwm(null, 0, line, 1000, false).dimmer(classes).set(25);
        assertThat(Stream.of("pwm0", "pwm2").filter(name -> Sysfs.read(chip.resolve(name + "/enable")) == 1))
                .containsExactly(driven);
    }
}
