package lcdagent.device.hd44780;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Stream;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.Bus;
import lcdagent.device.sim.Traffic;
import lcdagent.device.sim.Violation;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PanelTest {
    static Stream<Arguments> setUps() {
        List<Arguments> all = new ArrayList<>();
        for (Geometry geometry : Geometry.values()) {
            for (String wiring : List.of("gpio4", "gpio8", "gpio4 rw", "gpio8 rw busy-flag")) {
                all.add(Arguments.of(geometry, wiring));
            }
        }
        for (String board : new TreeSet<>(Board.PRESETS.keySet())) {
            all.add(Arguments.of(Geometry.G20X4, board));
            all.add(Arguments.of(
                    Geometry.G16X2,
                    board + " 400k" + (Board.PRESETS.get(board).pins().rw() == null ? "" : " rw")));
        }
        for (String wiring : List.of(
                "gpio4 rw busy-flag",
                "gpio4 rw fixed",
                "gpio8 rw",
                "gpio4 oled",
                "gpio8 oled rw busy-flag",
                "pcf8574 oled",
                "aip31068 1000k")) {
            all.add(Arguments.of(Geometry.G20X4, wiring));
        }
        all.add(Arguments.of(Geometry.G8X1, "gpio4 tall"));
        all.add(Arguments.of(Geometry.G16X1, "gpio8 rw tall"));
        return all.stream();
    }

    @ParameterizedTest
    @MethodSource("setUps")
    void anyImagesAreDrawnWithinTheTiming(Geometry geometry, String wiring) {
        for (int khz : new int[] {190, 350}) {
            Bench bench = new Bench(geometry, wiring, khz);
            Random dice = new Random(khz);
            for (int i = 0; i < 12; i++) {
                Image image = bench.random(dice);
                bench.panel.show(image);
                bench.assertShows(image);
                bench.run(Duration.ofSeconds(i % 4 == 0 ? 10 : 0));
                bench.assertShows(image);
            }
            Traffic traffic = bench.module.takeTraffic();
            assertThat(traffic.violations).isEmpty();
            assertThat(traffic.clears).isEqualTo(geometry.controllers());
            assertThat(traffic.readStrobes > 0).isEqualTo(bench.spec.readBack());
            assertThat(bench.panel.health()).isEqualTo(new Health.Good());
            assertThat(bench.panel.counters().corruptions).isZero();
        }
    }

    @Test
    void anEqualFrameCostsNothing() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", 270);
        bench.panel.show(bench.text("Hello"));
        bench.module.probe(() -> {
            throw new AssertionError("a line moved");
        });
        bench.panel.show(bench.text("Hello"));
        assertThat(bench.panel.counters().frames).isEqualTo(1);
    }

    @Test
    void aSmallFrameIsOneI2cTransfer() {
        Bench bench = new Bench(Geometry.G20X4, "pcf8574", 270);
        bench.panel.show(bench.text());
        bench.module.takeTraffic();
        bench.panel.show(bench.text("a".repeat(10), "b", "cc", "  d"));
        assertThat(bench.module.takeTraffic().transfers).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {122, 190, 270, 350})
    void theOscillatorIsMeasured(int khz) {
        Bench bench = new Bench(Geometry.G20X4, "gpio4 rw", khz);
        bench.panel.show(bench.text("Hello"));
        assertThat(bench.panel.counters().oscillatorKhz).isBetween(khz * 0.98, (double) khz);
        assertThat(bench.module.takeTraffic().violations).isEmpty();
    }

    @Test
    void fixedTimingForTooFastAChipIsCaughtByTheSimulator() {
        Bench bench = new Bench(Geometry.G20X4, "gpio4", 150);
        bench.panel.show(bench.text("Hello"));
        assertThat(bench.module.takeTraffic().violations).containsKey(Violation.WRITE_WHILE_BUSY);
    }

    @Test
    void aBusWithoutReadBackRefusesToRaiseRw() {
        for (String wiring : List.of("gpio4", "pcf8574")) {
            try (Bus bus = new Bench(Geometry.G20X4, wiring, 270).opener.get()) {
                assertThatThrownBy(() -> bus.sample(0, false)).hasMessageContaining("without read_back");
            }
        }
    }

    @Test
    void theOledIsGivenItsFontTable() {
        Bench bench = new Bench(Geometry.G16X2, "gpio4 oled", 270);
        bench.panel.show(bench.text("Hello"));
        assertThat(bench.module.fontTable()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gpio4", "gpio8 rw", "pcf8574"})
    void noCellShowsAWrongShapeWhileSlotsAreRedefined(String wiring) {
        Bench bench = new Bench(Geometry.G20X4, wiring, 270);
        Random dice = new Random(5);
        bench.panel.show(bench.random(dice));
        for (int i = 0; i < 15; i++) {
            Image next = bench.random(dice);
            List<Object> before = bench.glass();
            List<Object> after = bench.looks(next);
            bench.module.probe(() -> {
                List<Object> now = bench.glass();
                for (int cell = 0; cell < now.size(); cell++) {
                    if (!now.get(cell).equals(before.get(cell))
                            && !now.get(cell).equals(after.get(cell))) {
                        assertThat(now.get(cell)).isEqualTo(Image.BLANK);
                        assertThat(before.get(cell)).isNotEqualTo(after.get(cell));
                    }
                }
            });
            bench.panel.show(next);
        }
    }
}
