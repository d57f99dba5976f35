package lcdagent.device.bus;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import lcdagent.device.keys.KeyWiring;
import lcdagent.device.sim.Fault;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;
import lcdagent.testing.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlateTest {
    private static final Wiring.I2c WIRING =
            new Wiring.I2c(requireNonNull(Board.PRESETS.get("adafruit-plate")), 1, 0x20, 0);

    private final FakeClock clock = new FakeClock();
    private final SimModule module = new SimModule("16x2", false, 270, WIRING.pins(), clock);
    private final Bus bus = Buses.i2c(module.i2c(WIRING, 100_000), WIRING, false, clock);
    private final Keypad keypad = bus.keypad().orElseThrow();

    @ParameterizedTest
    @CsvSource({"FFFFFF,FFFFFF", "FF0000,FF0000", "008000,00FF00", "0000FF,0000FF", "FFA500,FFFF00", "FF4020,FF0000"})
    void aColourLightsItsStrongParts(String asked, String lit) {
        bus.reset();
        bus.backlight(true, Integer.parseInt(asked, 16));
        bus.flush();
        assertThat(module.color()).isEqualTo(Integer.parseInt(lit, 16));
    }

    @Test
    void aCopysPlainBacklightFollowsTheSwitchInAnyColour() {
        bus.reset();
        for (boolean on : new boolean[] {true, false, true}) {
            bus.backlight(on, 0x0000FF);
            assertThat(module.plainLight()).isEqualTo(on);
        }
    }

    /** Frames sent after a power loss run on through every register, BANK included. */
    @ParameterizedTest
    @ValueSource(ints = {0x00FFFF, 0xFF0000})
    void aPowerLossPressesNoKeyAndAResetUndoesWhateverFollowedIt(int color) {
        Random dice = new Random(1);
        SimKeys hand = new SimKeys(module, new KeyWiring(List.of(), null), true);
        bus.backlight(true, color);
        for (int i = 0; i < 500; i++) {
            bus.reset();
            assertThat(module.color()).isEqualTo(color);
            hand.key("back", true);
            assertThat(keypad.pressed()).isEqualTo(1 << Keypad.NAMES.indexOf("back"));
            hand.key("back", false);
            assertThat(keypad.pressed()).isZero();

            module.inject(new Fault.Power());
            dice.ints(dice.nextInt(30), 0, 256).forEach(data -> bus.strobe(0, dice.nextBoolean(), data));
            bus.flush();
            assertThat(keypad.pressed()).as("round %d", i).isEqualTo(Keypad.LOST);
        }
    }

    @Test
    void eachLossIsToldOnceEvenIfNoPollSawThePlateInBetween() {
        for (int i = 0; i < 2; i++) {
            bus.reset();
            module.inject(new Fault.Power());
            assertThat(keypad.pressed()).isEqualTo(Keypad.LOST);
            assertThat(keypad.pressed()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pcf8574", "mcp23008"})
    void anotherChipAtThePlatesAddressIsRefused(String board) {
        Wiring.I2c real = new Wiring.I2c(requireNonNull(Board.PRESETS.get(board)), 1, 0x20, 0);
        SimModule other = new SimModule("16x2", false, 270, real.pins(), clock);
        try (Bus wrong = Buses.i2c(other.i2c(real, 100_000), WIRING, false, clock)) {
            assertThatThrownBy(wrong::reset).hasMessageContainingAll("address 0x20", "check i2c.board");
        }
    }

    @Test
    void aKeyHeldThroughALossIsNotPressedASecondTime() {
        SimKeys hand = new SimKeys(module, new KeyWiring(List.of(), null), true);
        bus.reset();
        hand.key("select", true);
        assertThat(keypad.pressed()).isEqualTo(1);
        module.inject(new Fault.Power());
        assertThat(keypad.pressed()).isEqualTo(Keypad.LOST);
        bus.reset();
        assertThat(keypad.pressed()).isZero();

        hand.key("select", false);
        assertThat(keypad.pressed()).isZero();
        hand.key("select", true);
        assertThat(keypad.pressed()).isEqualTo(1);
    }
}
