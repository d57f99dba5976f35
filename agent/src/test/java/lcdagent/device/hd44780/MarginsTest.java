package lcdagent.device.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import lcdagent.device.sim.Fault;
import lcdagent.device.sim.Traffic;
import lcdagent.device.sim.Violation;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Modules and buses that are within their datasheets, but not at the typical figures. */
class MarginsTest {
    private final Random dice = new Random(7);

    private void draw(Bench bench, int frames) {
        for (int i = 0; i < frames; i++) {
            Image image = bench.random(dice);
            bench.panel.show(image);
            bench.assertShows(image);
            bench.run(Duration.ofSeconds(i % 4 == 3 ? 10 : 0));
        }
    }

    private void assertClean(Bench bench) {
        long before = bench.panel.counters().corruptions;
        draw(bench, 12);
        assertThat(bench.module.takeTraffic().violations).isEmpty();
        assertThat(bench.panel.counters().corruptions).isEqualTo(before);
        assertThat(bench.panel.health()).isEqualTo(new Health.Good());
    }

    @ParameterizedTest
    @CsvSource({"40,270", "760,270", "40,102"})
    void anImplausibleMeasurementGivesWayToTheBusyFlag(long homeMicros, int khz) {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", khz);
        bench.module.inject(new Fault.HomeTime(homeMicros * 1000));
        assertClean(bench);
        assertThat(bench.panel.timing()).isEqualTo(Timing.BUSY_FLAG);
        assertThat(bench.panel.counters().oscillatorKhz).isZero();
    }

    @ParameterizedTest
    @CsvSource({"gpio4 rw,1250,270", "gpio8 rw,760,170", "gpio4 rw,760,102", "gpio4 rw fixed,40,120"})
    void aWrongPaceIsSlowedUntilFramesAreClean(String wiring, long homeMicros, int khz) {
        Bench bench = new Bench(Geometry.G20X4, wiring, khz);
        bench.module.inject(new Fault.HomeTime(homeMicros * 1000));
        draw(bench, 6);
        assertThat(bench.module.takeTraffic().violations).isNotEmpty();
        assertClean(bench);
        assertThat(bench.panel.timing()).isEqualTo(Timing.FIXED);
    }

    /** Lost nibbles can leave the status reading as busy, which depends on the pace and on the text. */
    @Test
    void twoFramesSpoiledByThePaceSlowItHoweverTheyEnd() {
        for (int homeMicros = 1160; homeMicros < 1400; homeMicros += 20) {
            for (char letter = 'a'; letter < 'p'; letter++) {
                Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 270);
                bench.module.inject(new Fault.HomeTime(homeMicros * 1000L));
                bench.panel.show(bench.text());
                for (int frame = 0; frame < 4; frame++) {
                    String row = Character.toString(letter + frame).repeat(20);
                    bench.panel.show(bench.text(row, row, row, row));
                }
                assertThat(bench.panel.counters().corruptions)
                        .as("%d µs, from %c", homeMicros, letter)
                        .isLessThanOrEqualTo(2);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpio4 rw", "gpio8 rw busy-flag", "gpio4 rw fixed", "pcf8574 rw"})
    void aChipAt102KhzIsReadAndDrawn(String wiring) {
        assertClean(new Bench(Geometry.G20X4, wiring, 102));
    }

    @Test
    void framesThatKeepBeingCorruptedAreReportedUntilThatStops() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 270);
        bench.panel.show(bench.text("start"));
        for (int i = 1; i <= 4; i++) {
            assertThat(bench.panel.health()).isEqualTo(new Health.Good());
            bench.module.inject(new Fault.Pulse(0, false, 0x50));
            bench.clock.pass(Duration.ofMillis(1));
            bench.panel.show(bench.text("frame " + i));
        }
        assertThat(bench.panel.health()).isEqualTo(new Health.Corrupting());
        assertThat(bench.panel.timing()).isEqualTo(Timing.MEASURED);
        bench.clock.pass(Duration.ofSeconds(31)); // With no frame and no repair, as under repair_interval: 0.
        assertThat(bench.panel.health()).isEqualTo(new Health.Good());
    }

    @Test
    void memoryThatIsWrongAtEveryRepairIsReportedOnceSlowingHasFailed() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 270);
        bench.panel.show(bench.text("Hello"));
        for (int i = 0; i < 9; i++) {
            bench.module.inject(new Fault.Ddram(0, 1));
            bench.panel.repair();
        }
        assertThat(bench.panel.health()).isEqualTo(new Health.Corrupting());
        bench.panel.repair();
        assertThat(bench.panel.health()).isEqualTo(new Health.Good());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpio4", "gpio8 rw"})
    void everyPulseLastsTwoMicroseconds(String wiring) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 270);
        bench.module.inject(new Fault.ShortestPulse(2000));
        assertClean(bench);
        bench.module.inject(new Fault.ShortestPulse(2500));
        draw(bench, 1);
        assertThat(bench.module.takeTraffic().violations).containsKey(Violation.PULSE_WIDTH);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcf8574 1k", "pcf8574 4k", "mcp23008 4k", "pcf8574 rw 10k", "pcf8574", "mcp23008 400k"})
    void noI2cTransferTakesOver25Milliseconds(String wiring) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 190);
        Image image = bench.random(dice);
        bench.panel.show(image);
        bench.panel.repair();
        bench.assertShows(image);
        Traffic traffic = bench.module.takeTraffic();
        assertThat(traffic.violations).isEmpty();
        assertThat(traffic.longestTransfer).isBetween(1L, 25_000_000L);
    }

    @Test
    void anOledsPeriodicRepairRewritesOnlyTextAndGlyphs() {
        Bench bench = new Bench(Geometry.G16X2, "gpio4 oled", 270);
        Image image = bench.random(dice);
        bench.panel.show(image);
        bench.module.inject(new Fault.Ddram(0, 1));
        bench.module.inject(new Fault.Cgram(0, 1));
        bench.module.takeTraffic();
        bench.run(Duration.ofSeconds(11));
        bench.assertShows(image);
        Traffic traffic = bench.module.takeTraffic();
        assertThat(traffic.instructions).isEqualTo(traffic.addressSets);

        bench.module.inject(new Fault.Power());
        bench.clock.pass(Duration.ofSeconds(1));
        bench.panel.repair();
        bench.assertShows(image);
    }
}
