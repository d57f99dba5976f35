package lcdagent.device.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadratureTest {
    /** A shaft at a position, in steps clockwise from both contacts open. */
    private static boolean aClosed(int position) {
        return Math.floorMod(position, 4) == 1 || Math.floorMod(position, 4) == 2;
    }

    private static boolean bClosed(int position) {
        return aClosed(position - 1);
    }

    private static int moveTo(Quadrature decoder, int position) {
        return decoder.a(aClosed(position)) + decoder.b(bClosed(position));
    }

    /** A random walk holds every bounce and every half-turn taken back. */
    @ParameterizedTest
    @CsvSource({"4,0", "4,2", "2,0", "2,2", "1,0", "1,3"})
    void atEveryDetentTheCountIsRight(int steps, int start) {
        Quadrature decoder = new Quadrature(steps, aClosed(start), bClosed(start));
        Random dice = new Random(steps);
        int position = start;
        int counted = 0;
        for (int i = 0; i < 20_000; i++) {
            position += dice.nextBoolean() ? 1 : -1;
            counted += moveTo(decoder, position);
            if ((position - start) % steps == 0) {
                assertThat(counted).isEqualTo((position - start) / steps);
            }
        }
    }

    @Test
    void aBounceAtADetentCountsNothing() {
        Quadrature decoder = new Quadrature(4, false, false);
        assertThat(IntStream.of(1, 0, 1, 2, 3, 4, 3, 4, 3, 4).map(position -> moveTo(decoder, position)))
                .containsExactly(0, 0, 0, 0, 0, 1, 0, 0, 0, 0);
    }

    @Test
    void lostStepsSpoilOnlyTheirOwnDetent() {
        Quadrature decoder = new Quadrature(4, false, false);
        IntStream.of(1, 3, 4).forEach(position -> moveTo(decoder, position));
        assertThat(IntStream.of(5, 6, 7, 8).map(position -> moveTo(decoder, position)))
                .containsExactly(0, 0, 0, 1);
    }

    /** The lines rise in either order, and the knob then rests with both open. */
    @ParameterizedTest
    @CsvSource({"2,0", "2,4", "1,0", "3,4"})
    void linesThatStartLowCostNoClickAndMakeNone(int start, int rest) {
        Quadrature decoder = new Quadrature(4, aClosed(start), bClosed(start));
        int position = start;
        while (position != rest) {
            position += Integer.signum(rest - start);
            assertThat(moveTo(decoder, position)).isZero();
        }
        for (int direction : new int[] {1, -1, -1, 1, 1, 1, -1}) {
            int counted = 0;
            for (int step = 0; step < 4; step++) {
                position += direction;
                counted += moveTo(decoder, position);
            }
            assertThat(counted).isEqualTo(direction);
        }
    }
}
