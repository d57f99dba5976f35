package lcdagent.cli.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.config.DisplayConfig;
import lcdagent.device.bus.Board;
import lcdagent.device.bus.Wiring;
import lcdagent.glass.Geometry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class FindingTheDisplayTest {
    private static final String USUAL_PINS = "rs: 25, e: 24, data: [23, 17, 18, 22], backlight: 12";

    @TempDir
    Path folder;

    private DisplayConfig found(User user) {
        return user.hasNoBroker()
                .setsUp(folder.resolve("config.yaml"))
                .displays()
                .getFirst();
    }

    static Stream<String> boards() {
        return Board.PRESETS.keySet().stream()
                .filter(name -> Board.PRESETS.get(name).isBackpack());
    }

    @ParameterizedTest
    @MethodSource("boards")
    void findsEveryBackpack(String board) {
        Desk desk = new Desk("i2c: {address: 0x23, board: " + board + "}", Geometry.G16X2);
        int chip = List.of(Board.Chip.values())
                        .indexOf(((Wiring.I2c) desk.real.wiring()).board().chip())
                + 1;
        User user = new User(desk).answers("Which is it", String.valueOf(chip));
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(desk.module.lines().getFirst()).startsWith("It works");
    }

    @ParameterizedTest
    @EnumSource
    void tellsEverySize(Geometry size) {
        Desk desk = new Desk("gpio: {" + USUAL_PINS + (size.controllers() == 2 ? ", e2: 26}" : "}"), size);
        DisplayConfig display = found(new User(desk).answers("connected", "2").answers("R/W", "y"));
        assertThat(display.panel().geometry()).isEqualTo(size);
        assertThat(display.wiring()).isEqualTo(desk.real.wiring());
    }

    @Test
    void aMisreadSizeIsAskedAgainAndTheRomIsAsSeen() {
        User user = new User(new Desk("i2c: {}", Geometry.G20X4))
                .answers("last number", "17", "16")
                .answers("Which do you see", "5", "1", "9", "2");
        DisplayConfig display = found(user);
        assertThat(display.panel().geometry()).isEqualTo(Geometry.G20X4);
        assertThat(display.content().rom()).hasToString("A02");
        assertThat(user.transcript()).contains("answer one of 8, 16, 20, 24, 40", "answer one of 1, 2, 3, 4.");
    }

    @Test
    void contrastThatIsFoundLateDoesNotInvertTheBacklight() {
        Desk desk = new Desk("i2c: {}", Geometry.G16X2);
        assertThat(found(new User(desk).answers("see the numbers", "n")).wiring())
                .isEqualTo(desk.real.wiring());
    }

    @Test
    void enterDoesNotTakeAUsedAdafruitBoardForAPcf8574() {
        Desk desk = new Desk("i2c: {address: 0x20, board: mcp23008}", Geometry.G16X2);
        User user = new User(desk).answers("Which is it", "", "2");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(user.transcript()).doesNotContain("board pcf8574");
    }

    @Test
    void writesOnlyAfterAYesAndOnlyToThatAddress() {
        Desk desk = new Desk("i2c: {address: 0x3f}", Geometry.G16X2);
        desk.bystanders.addAll(List.of(0x20, 0x3c));
        User user = new User(desk)
                .answers("Which is the display", "1")
                .answers("May test patterns", "perhaps", "n")
                .answers("May test patterns", () -> {
                    assertThat(desk.driven).isFalse();
                    return "Yes";
                });
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(desk.written).containsExactly(0x3f);
    }

    @Test
    void drivesNoPinUntilReadWriteIsGrounded() {
        Desk desk = new Desk("gpio: {" + USUAL_PINS + "}", Geometry.G16X2);
        found(new User(desk).answers("connected", "2", "3").answers("R/W", "", "n"));
        assertThat(desk.driven).isFalse();
    }

    @Test
    void takesOtherPinsAndRefusesImpossibleOnes() {
        Desk desk = new Desk("gpio: {rs: 7, e: 8, data: [25, 24, 23, 18]}", Geometry.G16X2);
        User user = new User(desk)
                .answers("connected", "2")
                .answers("wired like that", "y", "n")
                .answers("R/W", "y", "y")
                .answers("RS on", "x}", "25", "GPIO 7")
                .answers("is E on", "8", "08")
                .answers("D4 to D7", "25 24", "25 24 23 18", "25, 24, 23, 18");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(user.transcript())
                .contains("the order of the data pins", "such as 25", "four numbers", "do: GPIO 25 is used twice");
    }

    @Test
    void aModuleAtTheAddressOfGrovesThatShowsNothingMayBeOfAnotherKind() {
        User user = new User(new Desk("i2c: {address: 0x3e}", Geometry.G16X2))
                .answers("connected", "1", "3")
                .answers("Look for a backpack", "y");
        Board.PRESETS.values().stream()
                .filter(board -> board.expander() == Board.Chip.PCF8574)
                .forEach(_ -> user.answers("see the numbers", "n"));
        assertThat(found(user).simulated()).isTrue();
        assertThat(user.transcript()).containsSubsequence("No other board", "may also have no backpack");
    }

    @ParameterizedTest
    @CsvSource({"grove,1", "waveshare,2", "dfrobot,3", "aip31068,4"})
    void aModuleWithNoBackpackIsFoundWithoutARead(String board, String maker) {
        Desk desk = new Desk("i2c: {board: " + board + "}", Geometry.G16X2);
        User user = new User(desk).answers("connected", "4").answers("Who made it", maker);
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(desk.module.lines().getFirst()).startsWith("It works");
        assertThat(desk.read).isEmpty();
        assertThat(desk.module.takeTraffic().violations).isEmpty();
    }

    @Test
    void anRw1063MayHaveAnotherAddressAndBus() {
        Desk desk = new Desk("i2c: {board: aip31068, bus: 3, address: 0x3c}", Geometry.G20X4);
        desk.buses = List.of(1, 3);
        User user = new User(desk)
                .answers("connected", "4")
                .answers("Who made it", "4")
                .answers("Which of the buses", "3")
                .answers("What is its address", "0x3C");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
    }

    @Test
    void aGroveWithAFixedLightIsSavedWithNoLightChip() {
        Desk desk = new Desk("i2c: {board: aip31068}", Geometry.G16X2);
        User user = new User(desk).answers("connected", "4").answers("Who made it", "1");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(user.transcript()).contains("No backlight chip answers");
    }

    @Test
    void theAddressOfGrovesIsNeitherReadNorWrittenUnasked() {
        Desk desk = new Desk("i2c: {board: grove}", Geometry.G16X2);
        found(new User(desk)
                .answers("connected", "", "4", "3")
                .answers("Who made it", "1")
                .answers("May test patterns", "n"));
        assertThat(desk.read).contains(0x3d, 0x3f).doesNotContain(0x3e);
        assertThat(desk.driven).isFalse();
    }

    @Test
    void aBackpackAtTheAddressOfGrovesIsFoundOnRequestBesideASensor() {
        Desk desk = new Desk("i2c: {address: 0x3e}", Geometry.G16X2);
        desk.bystanders.add(0x38);
        User user = new User(desk).answers("May test patterns", "n").answers("Look for a backpack", "y");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(desk.written).containsExactly(0x3e);
    }

    @Test
    void searchesAnotherBusOnlyIfAsked() {
        Desk desk = new Desk("i2c: {bus: 3}", Geometry.G16X2);
        desk.buses = List.of(1, 3, 20);
        User user = new User(desk).answers("one of the buses [3, 20]", "", "4", "3");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(user.transcript())
                .contains("No backpack answers on I2C bus 1", "I2C with no backpack", "no such bus");
    }

    @Test
    void anotherBoardIsAskedForItsChipAndHearsNoAdviceForAPi() {
        Desk desk = new Desk("gpio: {chip: periphs-banks, rs: 7, e: 8, data: [45, 44, 43, 42]}", Geometry.G16X2);
        desk.isPi = false;
        desk.buses = List.of();
        User user = new User(desk)
                .answers("connected", "1", "2")
                .answers("RS on", "", "7")
                .answers("is E on", "8")
                .answers("D4 to D7", "45 44 43 42")
                .answers("GPIO chip", "", "2")
                .answers("R/W", "y");
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(user.transcript()).contains("modprobe i2c-dev").doesNotContain("raspi-config", "BCM", "header pin");
    }

    @Test
    void goesOnOnceTheServiceHasLetGo() {
        Desk desk = new Desk("i2c: {}", Geometry.G16X2);
        desk.serviceRuns = true;
        desk.heldByService = true;
        User user = new User(desk).answers("connected", "1").answers("connected", () -> {
            desk.heldByService = false;
            return "";
        });
        assertThat(found(user).wiring()).isEqualTo(desk.real.wiring());
        assertThat(user.transcript())
                .contains("sudo systemctl stop lcd-agent", "in use by another lcd-agent")
                .doesNotContain("No backpack");
    }

    @Test
    void withNoHardwareItSaysWhatToEnableAndOffersASimulation() {
        User user = new User(Desk.bare()).answers("connected? [3]", "1").answers("connected", "2", "3");
        assertThat(found(user).simulated()).isTrue();
        assertThat(user.transcript()).contains("raspi-config nonint do_i2c 0", "no /dev/gpiochip", "lcd-agent watch");
    }
}
