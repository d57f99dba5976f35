package lcdagent.device.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import lcdagent.device.sim.Fault;
import lcdagent.device.sim.Traffic;
import lcdagent.device.sim.Violation;
import lcdagent.glass.Dots;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecoveryTest {
    private static final Duration INTERVAL_AND_A_SECOND = Duration.ofSeconds(11);

    private static Fault randomFault(Random dice, Bench bench) {
        int controller = dice.nextInt(bench.geometry.controllers());
        return switch (dice.nextInt(12)) {
            case 0 -> new Fault.Ddram(controller, dice.nextInt(128));
            case 1 -> new Fault.Cgram(controller, dice.nextInt(64));
            case 2 -> new Fault.Shift(controller, dice.nextInt(80));
            case 3 -> new Fault.Off(controller);
            case 4 -> new Fault.Power();
            case 5 -> new Fault.Oscillator(dice.nextInt(190, 351));
            case 6 -> new Fault.Stuck(true);
            case 7 -> new Fault.Plugged(false);
            default -> new Fault.Pulse(controller, dice.nextInt(4) == 0, dice.nextInt(256));
        };
    }

    /** 12,000 faults in all. Half strike in the middle of a frame or of a repair. */
    @ParameterizedTest
    @CsvSource({
        "G20X4,gpio4",
        "G20X4,gpio4 rw",
        "G20X4,pcf8574",
        "G16X2,pcf8574 rw 400k",
        "G40X4,gpio8",
        "G16X1_SPLIT,gpio8 rw busy-flag",
        "G8X1,gpio4 tall",
        "G16X4,mcp23008",
        "G8X2,wide-hk rw",
        "G16X2,adafruit-plate",
        "G16X2,aip31068 400k",
        "G16X2,gpio4 oled resync"
    })
    void theGlassIsRightAfterEveryFault(Geometry geometry, String wiring) {
        Bench bench = new Bench(geometry, wiring, 270);
        Random dice = new Random(wiring.hashCode());
        Image image = bench.random(dice);
        bench.panel.show(image);
        int damaged = 0;
        for (int i = 0; i < 1000; i++) {
            Fault fault = randomFault(dice, bench);
            AtomicInteger edges = new AtomicInteger(dice.nextInt(1, 40));
            if (i % 2 == 0) {
                bench.module.probe(() -> {
                    if (edges.decrementAndGet() == 0) {
                        bench.module.inject(fault);
                    }
                });
                image = bench.random(dice);
                if (i % 8 == 0) {
                    bench.panel.repair();
                }
                bench.panel.show(image);
                bench.module.probe(() -> {});
            }
            if (edges.get() > 0) {
                bench.module.inject(fault);
            }
            damaged += bench.glass().equals(bench.looks(image)) ? 0 : 1;
            if (fault instanceof Fault.Stuck || fault instanceof Fault.Plugged) {
                bench.run(Duration.ofMillis(dice.nextInt(2000)));
                bench.module.inject(fault instanceof Fault.Stuck ? new Fault.Stuck(false) : new Fault.Plugged(true));
            }
            bench.run(INTERVAL_AND_A_SECOND);
            bench.assertShows(image);
            assertThat(bench.panel.health()).isIn(new Health.Good(), new Health.Corrupting());
        }
        bench.run(Duration.ofMinutes(1));
        assertThat(bench.panel.health()).isEqualTo(new Health.Good());
        assertThat(damaged).isGreaterThan(300);
    }

    /** The chip is in 8-bit mode, in 4-bit mode, or holding any of 16 nibbles. */
    @ParameterizedTest
    @ValueSource(strings = {"gpio4", "gpio8", "gpio4 rw", "pcf8574", "gpio4 oled"})
    void startUpAndRepairWorkFromEveryState(String wiring) {
        for (int state = -2; state < 16; state++) {
            for (boolean started : new boolean[] {false, true}) {
                Bench bench = new Bench(Geometry.G20X4, wiring, 190);
                Image image = bench.text("one", "two", "three", "four");
                if (started) {
                    bench.panel.show(image);
                }
                bench.module.inject(new Fault.Power());
                if (state > -2) {
                    bench.module.inject(new Fault.Pulse(0, false, 0x28));
                }
                if (state > -1) {
                    bench.module.inject(new Fault.Pulse(0, false, state << 4));
                }
                bench.clock.pass(Duration.ofMillis(50));
                bench.panel.repair();
                bench.panel.show(image);
                bench.assertShows(image);
                assertThat(bench.module.takeTraffic().violations).doesNotContainKey(Violation.WRITE_WHILE_BUSY);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "G20X4,gpio4",
        "G8X1,gpio4",
        "G8X1,gpio8 tall",
        "G20X4,gpio4 rw",
        "G16X2,pcf8574 rw",
        "G16X2,adafruit-plate"
    })
    void repairingAHealthyPanelShowsNothingAndIsCountedApart(Geometry geometry, String wiring) {
        Bench bench = new Bench(geometry, wiring, 190);
        Image image = bench.random(new Random(3));
        bench.panel.show(image);
        bench.module.takeTraffic();
        Counters counters = bench.panel.counters();
        long frameBytes = counters.frameBytes;
        long repairBytes = counters.repairBytes;
        List<Object> looks = bench.looks(image);
        bench.module.probe(
                () -> assertThat(bench.glass().equals(looks) && bench.module.backlight() == image.backlight())
                        .isTrue());
        bench.run(Duration.ofSeconds(25));

        Traffic traffic = bench.module.takeTraffic();
        assertThat(traffic.modeChanges + traffic.clears).isZero();
        assertThat(traffic.cellWrites).isEqualTo(bench.spec.readBack() ? 0 : 2 * geometry.cells());
        assertThat(counters.repairs).isEqualTo(2);
        assertThat(counters.frameBytes).isEqualTo(frameBytes);
        assertThat(counters.repairBytes).isGreaterThan(repairBytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpio4 rw", "gpio4 rw busy-flag", "pcf8574 rw"})
    void withReadBackAFrameThatWentWrongIsRepairedAtOnce(String wiring) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 270);
        bench.panel.show(bench.text("before"));
        bench.module.inject(new Fault.Pulse(0, false, 0x50));
        bench.clock.pass(Duration.ofMillis(1));
        bench.panel.show(bench.text("after", "the relay"));
        bench.assertShows(bench.text("after", "the relay"));
        assertThat(bench.panel.counters().corruptions).isEqualTo(1);
    }

    @Test
    void readingBackCountsEachWrongByteAndRewritesOnlyThat() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 270);
        bench.panel.show(bench.text("Hello"));
        bench.module.inject(new Fault.Ddram(0, 1));
        bench.module.inject(new Fault.Ddram(0, 0x60));
        bench.module.takeTraffic();
        bench.panel.repair();
        assertThat(bench.panel.counters().corruptions).isEqualTo(2);
        assertThat(bench.module.takeTraffic().cellWrites).isEqualTo(2);
    }

    @Test
    void aDriftingOscillatorIsMeasuredAgain() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 350);
        bench.panel.show(bench.text("warm"));
        bench.module.inject(new Fault.Oscillator(190));
        bench.panel.show(bench.text("much colder"));
        bench.assertShows(bench.text("much colder"));
        assertThat(bench.panel.counters().oscillatorKhz).isBetween(185.0, 190.0);
    }

    @ParameterizedTest
    @CsvSource({
        "gpio4 rw busy-flag,true,stays busy",
        "gpio4 rw,false,stopped answering",
        "pcf8574,false,'I2C bus 1, address 0x27'"
    })
    void aLostPanelIsAFaultUntilItReturns(String wiring, boolean stuck, String cause) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 270);
        bench.panel.show(bench.text("before"));
        bench.module.inject(stuck ? new Fault.Stuck(true) : new Fault.Plugged(false));
        bench.panel.show(bench.text("lost"));
        bench.panel.show(bench.text("meanwhile"));
        assertThat(bench.panel.health())
                .isInstanceOfSatisfying(
                        Health.Fault.class, fault -> assertThat(fault.cause()).contains(cause));
        assertThat(bench.panel.counters().busyTimeouts > 0).isEqualTo(bench.spec.readBack());

        bench.module.inject(stuck ? new Fault.Stuck(false) : new Fault.Plugged(true));
        bench.run(Duration.ofSeconds(1));
        bench.assertShows(bench.text("meanwhile"));
        assertThat(bench.panel.health()).isEqualTo(new Health.Good());
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpio4 grounded", "gpio8 grounded", "pcf8574 grounded"})
    void withRwGroundedItDrawsBlind(String wiring) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 190);
        Random dice = new Random(4);
        for (int i = 0; i < 3; i++) {
            Image image = bench.random(dice);
            bench.panel.show(image);
            bench.assertShows(image);
            bench.run(INTERVAL_AND_A_SECOND);
            bench.assertShows(image);
        }
        assertThat(bench.panel.health()).isEqualTo(new Health.Blind());
        assertThat(bench.panel.timing()).isEqualTo(Timing.FIXED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpio4 rw", "pcf8574 rw"})
    void aPanelPluggedInLateIsFound(String wiring) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 270);
        bench.module.inject(new Fault.Plugged(false));
        bench.panel.show(bench.text("Hello"));
        assertThat(bench.panel.health()).isNotEqualTo(new Health.Good());
        bench.module.inject(new Fault.Plugged(true));
        bench.run(INTERVAL_AND_A_SECOND);
        bench.assertShows(bench.text("Hello"));
        assertThat(bench.panel.health()).isEqualTo(new Health.Good());
    }

    @Test
    void aBackpackThatReturnsJustBeforeARetryIsGivenTimeToPowerUp() {
        Bench bench = new Bench(Geometry.G20X4, "pcf8574", 270);
        bench.panel.show(bench.text("before"));
        bench.module.inject(new Fault.Plugged(false));
        bench.panel.show(bench.text("meanwhile"));
        bench.clock.await(bench.panel.repairDue());
        bench.module.inject(new Fault.Plugged(true));
        bench.panel.repair();
        bench.assertShows(bench.text("meanwhile"));
    }

    @Test
    void theCursorsAddressHidesNoLostWrite() {
        for (int khz = 190; khz < 300; khz += 10) {
            for (String text : List.of("ab", "abc", "abcd", "abcde", "abcdef")) {
                Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 350);
                bench.panel.show(bench.text());
                bench.module.inject(new Fault.Oscillator(khz));
                Image image = new Image(bench.text(text).codes(), Map.of(), 30, false, true, true);
                bench.panel.show(image);
                bench.assertShows(image);
            }
        }
    }

    @Test
    void theCountersSeeEachCellOnceAndNoTransferAsAWait() {
        Bench bench = new Bench(Geometry.G20X4, "pcf8574 rw", 270);
        for (int shape = 1; shape <= 2; shape++) {
            bench.panel.show(new Image(
                    Collections.nCopies(80, 0),
                    Map.of(0, Dots.of(List.of(shape))),
                    Image.NO_CURSOR,
                    false,
                    true,
                    true));
        }
        assertThat(bench.panel.counters().cellsWritten).isEqualTo(160);
        assertThat(bench.panel.counters().cellsSkipped).isZero();
        assertThat(bench.panel.counters().longestWaitNanos).isLessThan(5_000_000);
    }
}
