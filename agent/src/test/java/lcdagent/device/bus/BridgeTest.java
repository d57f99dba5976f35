package lcdagent.device.bus;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.Panel;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.hd44780.Timing;
import lcdagent.device.sim.SimModule;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.testing.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A backpack behind an adapter that adds a delay for each packet of bytes, with a 190 kHz controller. */
class BridgeTest {
    private static final PanelSpec SPEC =
            new PanelSpec(Geometry.G16X2, Font.F5X8, new Model.St7066u(), Timing.FIXED, false, 190, Duration.ZERO);

    @ParameterizedTest
    @ValueSource(strings = {"pcf8574", "mcp23008"})
    void theDelayIsNeverTakenForASlowWire(String board) {
        for (int hz : new int[] {100_000, 200_000, 400_000, 750_000, 1_000_000}) {
            for (int packet : new int[] {8, 32, 60, 8192}) {
                for (int micros : new int[] {125, 500, 1000, 3000, 6000, 16_000}) {
                    frameNanos(board, hz, packet, micros);
                }
            }
        }
    }

    @Test
    void theSmallDelayOfABoardsOwnBusAddsNoIdleBytes() {
        assertThat(frameNanos("pcf8574", 100_000, 8192, 150))
                .isLessThan(frameNanos("pcf8574", 100_000, 8192, 0) + 1_000_000);
    }

    /** Checks that a full frame arrives with no violation, and returns its time on the fake clock. */
    private static long frameNanos(String board, int hz, int packet, int micros) {
        FakeClock clock = new FakeClock();
        Wiring.I2c wiring = new Wiring.I2c(requireNonNull(Board.PRESETS.get(board)), 1, 0x27, 0);
        SimModule module = new SimModule("16x2", false, 190, wiring.pins(), clock);
        DeviceProvider bridge = new DeviceProvider("bridge") {
            @Override
            protected Device open(int bus, int address) {
                return new Delayed(module.i2c(wiring, hz).open(bus, address), clock, packet, micros);
            }
        };
        try (Panel panel = new Panel(SPEC, "here", () -> Buses.i2c(bridge, wiring, false, clock), clock)) {
            panel.show(filled('a'));
            long start = clock.now();
            panel.show(filled('b'));
            assertThat(module.takeTraffic().violations)
                    .as("%d Hz, %d µs for each %d bytes", hz, micros, packet)
                    .isEmpty();
            assertThat(module.lines()).containsOnly("b".repeat(16));
            return clock.now() - start;
        }
    }

    private static Image filled(int code) {
        return new Image(Collections.nCopies(32, code), Map.of(), Image.NO_CURSOR, false, true, true);
    }

    private record Delayed(DeviceProvider.Device wire, FakeClock clock, int packet, int micros)
            implements DeviceProvider.Device {
        @Override
        public void write(byte[] bytes, int offset, int length) {
            clock.pass(Duration.ofNanos(1000L * micros * Math.ceilDiv(length, packet)));
            wire.write(bytes, offset, length);
        }

        @Override
        public int read() {
            return wire.read();
        }

        @Override
        public void close() {}
    }
}
