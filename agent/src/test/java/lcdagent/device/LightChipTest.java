package lcdagent.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.config.Config;
import lcdagent.device.bus.BusException;
import lcdagent.device.bus.Buses;
import lcdagent.device.bus.DeviceProvider;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Health;
import lcdagent.device.keys.KeyListener;
import lcdagent.device.sim.Fault;
import lcdagent.device.sim.SimModule;
import lcdagent.glass.Image;
import lcdagent.glass.Light;
import lcdagent.testing.Configs;
import lcdagent.testing.FakeClock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LightChipTest {
    private static final Image TEXT = Image.of("Hi there".chars().boxed().toList());
    private static final Light COLOR = new Light(true, 100, 0xFF8001);

    private final FakeClock clock = new FakeClock();
    private final Set<Integer> answering = new HashSet<>(Set.of(0x3e));
    /** What reached any address but the controller's, such as "62:08ff". */
    private final List<String> writes = new ArrayList<>();

    private int openDevices;

    private final class Recorder extends DeviceProvider {
        Recorder() {
            super("recorder");
        }

        @Override
        protected DeviceProvider.Device open(int bus, int address) {
            openDevices++;
            return new DeviceProvider.Device() {
                @Override
                public void write(byte[] bytes, int offset, int length) {
                    if (!answering.contains(address)) {
                        throw new BusException("Nothing answers.");
                    }
                    if (address != 0x3e) {
                        writes.add(
                                "%x:%s".formatted(address, HexFormat.of().formatHex(bytes, offset, offset + length)));
                    }
                }

                @Override
                public int read() {
                    throw new AssertionError("The module was read");
                }

                @Override
                public void close() {
                    openDevices--;
                }
            };
        }
    }

    private static Config config(String keys) {
        return Configs.parse(
                "mqtt: {url: mqtt://b}\ndisplays: [{id: a, size: 8x1, " + keys + "}]",
                Path.of("c.yaml"),
                Map.of(),
                "pi");
    }

    private static Hardware hardware(String board) {
        return config("i2c: {board: " + board + "}").displays().getFirst().hardware();
    }

    private Device start(Hardware hardware, DeviceProvider provider) {
        Opener opener = new Opener(
                () -> Buses.i2c(provider, (Wiring.I2c) hardware.wiring(), false, clock),
                () -> {
                    throw new AssertionError("There are no keys");
                },
                () -> 0,
                null);
        Device device = new Device(hardware, opener, KeyListener.DEAF, () -> {}, clock);
        device.show(TEXT, COLOR);
        device.maintain();
        return device;
    }

    private void runUntilDue(Device device) {
        clock.await(device.due());
        device.maintain();
    }

    /** The expected writes are read from the makers' drivers. */
    @ParameterizedTest
    @CsvSource({
        "grove,62,0000 08ff 0120 04ff 0380 0201",
        "grove,30,0007 0415 06ff 0780 0801",
        "waveshare,60,0000 08ff 0120 04ff 0380 0201",
        "waveshare,6b,0020 0200 0300 1d01 04ff 0700",
        "dfrobot,60,0000 08ff 0120 04ff 0380 0201",
        "dfrobot,30,0100 02ff 0415 06c0 0761 0801",
        "dfrobot,6b,2f00 0020 0100 0201 0304 06ff 0580 0401 07ff",
        "dfrobot,2d,01ff 0280 0301"
    })
    void theFittedChipGetsItsMakersWrites(String board, String address, String expected) {
        answering.add(Integer.parseInt(address, 16));
        try (Device device = start(hardware(board), new Recorder())) {
            device.show(TEXT, COLOR);
            assertThat(device.problems()).isEmpty();
        }
        assertThat(String.join(" ", writes).replace(address + ":", "")).isEqualTo(expected);
        assertThat(openDevices).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"grove", "waveshare", "dfrobot"})
    void theLightDimsAndComesBackWithTheTextAfterAPowerLoss(String board) {
        Hardware hardware = hardware(board);
        SimModule module = new SimModule("8x1", false, 190, hardware.wiring().pins(), clock);
        try (Device device = start(hardware, module.i2c((Wiring.I2c) hardware.wiring(), 400_000))) {
            device.show(TEXT, Light.OFF);
            assertThat(module.color()).isZero();
            device.show(TEXT, new Light(true, 50, 0xFF0001));
            assertThat(module.color()).isEqualTo(0x800001);
            module.inject(new Fault.Power());
            assertThat(module.color()).isZero();
            runUntilDue(device);
            assertThat(module.lines()).containsExactly("Hi there");
            assertThat(module.color()).isEqualTo(0x800001);
            assertThat(module.takeTraffic().violations).isEmpty();
        }
    }

    @Test
    void aMissingChipIsAProblemUntilItAnswers() {
        try (Device device = start(hardware("grove"), new Recorder())) {
            assertThat(device.health()).isEqualTo(new Health.Good());
            assertThat(device.problems()).singleElement().asString().contains("0x30 or 0x62", "aip31068");
            assertThat(device.due() - clock.now())
                    .isLessThan(Duration.ofSeconds(3).toNanos());
            answering.add(0x62);
            runUntilDue(device);
            assertThat(device.problems()).isEmpty();
            assertThat(writes).contains("62:04ff");
        }
    }

    @Test
    void anotherDeviceIsNotTakenForAChipThatIsAway() {
        answering.clear();
        answering.add(0x62);
        try (Device device = start(hardware("grove"), new Recorder())) {
            assertThat(device.health()).isInstanceOf(Health.Fault.class);
            answering.addAll(List.of(0x3e, 0x30));
            runUntilDue(device);
            answering.remove(0x30);
            runUntilDue(device);
            runUntilDue(device);
            assertThat(device.problems()).singleElement().asString().contains("0x30 has stopped answering");
            assertThat(writes).isNotEmpty().allMatch(write -> write.startsWith("30:"));
        }
    }

    @Test
    void theConfigurationTakesABrightnessAndAColourButNoReading() {
        String light = ", backlight: {brightness: 40, color: red}";
        assertThat(config("i2c: {board: grove}" + light).warnings()).isEmpty();
        assertThat(config("i2c: {board: aip31068}" + light).warnings()).hasSize(2);
        assertThatThrownBy(() -> config("i2c: {board: grove}, read_back: true"))
                .hasMessageContaining("cannot be read; set read_back: false");
    }
}
