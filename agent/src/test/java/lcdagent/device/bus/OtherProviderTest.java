package lcdagent.device.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.extension.Plugin;
import com.pi4j.extension.PluginService;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.device.hd44780.Model;
import lcdagent.device.hd44780.Panel;
import lcdagent.device.hd44780.PanelSpec;
import lcdagent.device.hd44780.Timing;
import lcdagent.device.sim.SimModule;
import lcdagent.device.sim.Traffic;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.testing.FakeClock;
import org.junit.jupiter.api.Test;

public class OtherProviderTest {
    private static final Pins PINS = new Pins(25, 27, List.of(24), List.of(23, 17, 18, 22), 12, false);
    private static final FakeClock CLOCK = new FakeClock();
    private static final SimModule MODULE = new SimModule("8x1", false, 190, PINS, CLOCK);

    /** Found through META-INF/services, as a third party's would be. It has only plain outputs. */
    public static final class PlainPlugin implements Plugin {
        @Override
        public void initialize(PluginService service) {
            service.register(new DigitalOutputProviderBase("plain", "plain") {
                @Override
                public DigitalOutput create(DigitalOutputConfig config) {
                    ParallelPort line = MODULE.gpio().createPort(0, List.of(config.bcm()), 0);
                    return new DigitalOutputBase(this, config) {
                        @Override
                        public DigitalOutput state(DigitalState level) {
                            line.write(level.isHigh() ? 1 : 0);
                            return super.state(level);
                        }
                    };
                }
            });
        }
    }

    /** As Pi4J's own plugin does for a user outside one of its groups. */
    public static final class RefusingPlugin implements Plugin {
        @Override
        public void initialize(PluginService service) {
            throw new IllegalStateException("The user is not in the group 'spi'");
        }
    }

    @Test
    void aPluginThatDoesNotStartIsNamedWithItsReason() {
        assertThatThrownBy(() -> Buses.gpio("refusing", 0, new Wiring.Gpio(PINS), CLOCK))
                .hasMessageContainingAll(
                        "RefusingPlugin did not start (The user is not in the group 'spi')", "groups gpio, i2c and spi")
                .hasMessageNotContaining("jars");
    }

    @Test
    void anyProviderOnTheClassPathDrivesTheBusWriteOnly() {
        PanelSpec spec =
                new PanelSpec(Geometry.G8X1, Font.F5X8, new Model.St7066u(), Timing.FIXED, false, 190, Duration.ZERO);
        try (Panel panel = new Panel(spec, "here", () -> Buses.gpio("plain", 0, new Wiring.Gpio(PINS), CLOCK), CLOCK)) {
            panel.show(new Image("Pi4J ok!".chars().boxed().toList(), Map.of(), Image.NO_CURSOR, false, true, true));
        }
        assertThat(MODULE.lines()).containsExactly("Pi4J ok!");
        Traffic traffic = MODULE.takeTraffic();
        assertThat(traffic.violations).isEmpty();
        assertThat(traffic.readStrobes).isZero();
    }
}
