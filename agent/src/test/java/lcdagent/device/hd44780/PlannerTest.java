package lcdagent.device.hd44780;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.device.sim.Traffic;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private static Image image(List<Integer> codes) {
        return new Image(codes, Map.of(), Image.NO_CURSOR, false, true, true);
    }

    private static Shadow cleared(Geometry geometry) {
        Shadow shadow = new Shadow(geometry);
        shadow.apply(Instruction.CLEAR_DISPLAY);
        shadow.apply(Instruction.displayControl(true, false, false));
        return shadow;
    }

    private static String plan(Geometry geometry, int counter, int... cells) {
        List<Integer> codes = new ArrayList<>(Image.blank(geometry).codes());
        Arrays.stream(cells).forEach(cell -> codes.set(cell, 0x41));
        Shadow shadow = cleared(geometry);
        shadow.apply(Instruction.setDdramAddress(counter));
        return Planner.plan(geometry, Font.F5X8, 0, shadow, image(codes))
                .instructions()
                .toString();
    }

    @Test
    void rowOneRunsIntoRowThree() {
        assertThat(plan(Geometry.G20X4, 0, 19, 40)).isEqualTo("[93, data 41, data 41]");
        assertThat(plan(Geometry.G16X4, 0, 15, 32)).isEqualTo("[8F, data 41, data 41]");
    }

    @Test
    void theLinesWrapIntoEachOther() {
        assertThat(plan(Geometry.G20X4, 0, 59, 20)).isEqualTo("[A7, data 41, data 41]");
        assertThat(plan(Geometry.G20X4, 5, 79, 0)).isEqualTo("[E7, data 41, data 41]");
    }

    @Test
    void aWriteAtTheCounterNeedsNoAddress() {
        assertThat(plan(Geometry.G20X4, 0x41, 3, 21)).isEqualTo("[data 41, 83, data 41]");
    }

    /**
     * A write needs no address only if it follows the write before it on the ring, or is the first and at the counter.
     * So every changed cell whose predecessor is unchanged needs one, unless the counter is there.
     */
    @Property(seed = "7", tries = 400)
    void exactlyTheChangedCellsAreWrittenAndNoPlanIsShorter(@ForAll Geometry geometry, @ForAll long seed) {
        Random dice = new Random(seed);
        Bench bench = new Bench(geometry, "gpio4", 270);
        double density = new double[] {0.02, 0.3, 0.9, 1}[dice.nextInt(4)];
        List<Integer> first = dice.ints(geometry.cells(), 0x20, 0x23).boxed().toList();
        List<Integer> second = first.stream()
                .map(code -> dice.nextDouble() < density ? code + 0x40 : code)
                .toList();
        bench.panel.show(image(first));
        bench.module.takeTraffic();
        bench.panel.show(image(second));

        int changed = 0;
        int fewest = 0;
        for (int controller = 0; controller < geometry.controllers(); controller++) {
            Shadow shadow = cleared(geometry);
            Planner.plan(geometry, Font.F5X8, controller, shadow, image(first))
                    .instructions()
                    .forEach(shadow::apply);
            Set<Integer> addresses = IntStream.range(
                            controller * geometry.cellsPerController(),
                            (controller + 1) * geometry.cellsPerController())
                    .filter(cell -> !first.get(cell).equals(second.get(cell)))
                    .mapToObj(geometry::address)
                    .collect(Collectors.toSet());
            Set<Integer> heads = new HashSet<>(addresses);
            addresses.forEach(address -> heads.remove(geometry.after(address)));
            heads.remove(shadow.addressCounter());
            changed += addresses.size();
            fewest += heads.size();
        }
        Traffic traffic = bench.module.takeTraffic();
        bench.assertShows(image(second));
        assertThat(traffic.cellWrites).isEqualTo(changed);
        assertThat(traffic.instructions).isEqualTo(fewest);
    }

    @Test
    void onlyTheChangedRowsOfAGlyphAreUploaded() {
        Shadow shadow = cleared(Geometry.G8X1);
        List<Integer> blank = Image.blank(Geometry.G8X1).codes();
        Image old = new Image(blank, Map.of(1, Dots.of(List.of(1, 2, 3))), Image.NO_CURSOR, false, true, true);
        Planner.plan(Geometry.G8X1, Font.F5X8, 0, shadow, old).instructions().forEach(shadow::apply);
        Image next = new Image(blank, Map.of(1, Dots.of(List.of(1, 9, 3))), Image.NO_CURSOR, false, true, true);
        assertThat(Planner.plan(Geometry.G8X1, Font.F5X8, 0, shadow, next).instructions())
                .hasToString("[49, data 09]");
    }
}
