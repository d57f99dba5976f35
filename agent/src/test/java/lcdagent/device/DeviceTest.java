package lcdagent.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import lcdagent.device.bus.BusException;
import lcdagent.device.keys.KeyListener;
import lcdagent.device.sim.Fault;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;
import lcdagent.glass.Image;
import lcdagent.glass.Light;
import lcdagent.platform.Clock;
import lcdagent.testing.Configs;
import lcdagent.testing.Eventually;
import lcdagent.time.Now;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceTest implements KeyListener {
    private static final Image TEXT = Image.of("Hi there".chars().boxed().toList());

    private final List<String> heard = new CopyOnWriteArrayList<>();
    private final AtomicInteger wakes = new AtomicInteger();
    private final List<Device> devices = new ArrayList<>();

    @Override
    public void key(String name, boolean down) {
        heard.add(name + (down ? " down" : " up"));
    }

    @Override
    public void cancel(String name) {
        heard.add(name + " cancelled");
    }

    @Override
    public void turn(int detents) {
        heard.add("turn " + detents);
    }

    @AfterEach
    void close() {
        devices.forEach(Device::close);
    }

    private static Hardware hardware(String keys) {
        String yaml = "mqtt: {url: mqtt://b}\ndisplays: [{id: a, size: 8x1, simulated: true, repair_interval: 0, "
                + keys + "}]";
        return Configs.parse(yaml, Path.of("c.yaml"), Map.of(), "pi")
                .displays()
                .getFirst()
                .hardware();
    }

    private Device start(Hardware hardware, Opener opener, Light light, Clock clock) {
        Device device = new Device(hardware, opener, this, wakes::incrementAndGet, clock);
        devices.add(device);
        device.show(TEXT, light);
        device.maintain();
        return device;
    }

    private void press(SimKeys hand, String name) {
        heard.clear();
        hand.key(name, true);
        Eventually.holds(() -> assertThat(heard).containsExactly(name + " down"));
        hand.key(name, false);
        Eventually.holds(() -> assertThat(heard).containsExactly(name + " down", name + " up"));
    }

    @Test
    void bouncingKeysAndAKnobAreHeardOnceBesideAnI2cDisplayAndAgainAfterReopening() {
        Hardware hardware = hardware(
                "i2c: {}, buttons: {next: {line: 16, debounce: 0.1}, lamp: {line: 6, active_high: true, debounce: 0.1}}, encoder: {a: 20, b: 21}");
        SimModule module = SimHardware.module(hardware, 270);
        SimKeys hand = SimHardware.hand(hardware, module);
        start(hardware, SimHardware.opener(hardware, module), Light.ON, Clock.system())
                .close();
        start(hardware, SimHardware.opener(hardware, module), Light.ON, Clock.system());
        press(hand, "next");
        press(hand, "lamp");
        heard.clear();
        hand.turn(2);
        hand.turn(-1);
        Eventually.holds(() -> assertThat(heard).containsExactly("turn 1", "turn 1", "turn -1"));
    }

    @Test
    void aPlateComesBackFromAPowerLossWithoutWaitingForARepair() {
        Hardware hardware = hardware("i2c: {board: adafruit-plate}");
        SimModule module = SimHardware.module(hardware, 270);
        Device device =
                start(hardware, SimHardware.opener(hardware, module), new Light(true, 100, 0xFF00FF), Clock.system());
        press(SimHardware.hand(hardware, module), "previous");
        assertThat(wakes).hasValue(0);
        module.inject(new Fault.Power());
        Eventually.holds(() -> assertThat(wakes).hasValue(1));
        assertThat(heard).hasSize(2);
        device.maintain();
        assertThat(module.lines()).containsExactly("Hi there");
        assertThat(module.color()).isEqualTo(0xFF00FF);
        press(SimHardware.hand(hardware, module), "select");
    }

    @Test
    void keysAndADimmerThatFailAreProblemsUntilARetryWorks() {
        Hardware hardware = hardware("buttons: {next: {line: 16, debounce: 0.1}}, backlight: {led: lcd}");
        SimModule module = SimHardware.module(hardware, 270);
        AtomicBoolean broken = new AtomicBoolean(true);
        Runnable check = () -> {
            if (broken.get()) {
                throw new BusException("Mend it.");
            }
        };
        Opener opener = new Opener(
                SimHardware.opener(hardware, module).bus(),
                module::inputs,
                () -> {
                    check.run();
                    return 0;
                },
                percent -> {
                    check.run();
                    module.dimmer().set(percent);
                });
        // Runs with the simulator's clock, but can be put forward.
        AtomicLong ahead = new AtomicLong();
        Device device = start(hardware, opener, new Light(true, 40, Light.WHITE), new Clock() {
            @Override
            public long now() {
                return Clock.system().now() + ahead.get();
            }

            @Override
            public void await(long deadline) {
                Clock.system().await(deadline - ahead.get());
            }
        });
        assertThat(module.lines()).containsExactly("Hi there");
        assertThat(device.problems()).containsExactly("The keys do not work: Mend it.", "Mend it.");
        assertThat(device.due()).isLessThan(Now.NEVER);

        broken.set(false);
        ahead.set(Duration.ofSeconds(2).toNanos());
        device.maintain();
        assertThat(device.problems()).isEmpty();
        assertThat(device.due()).isEqualTo(Now.NEVER);
        assertThat(module.brightness()).isEqualTo(40);
        press(SimHardware.hand(hardware, module), "next");

        device.show(TEXT, Light.OFF);
        assertThat(module.brightness()).isZero();
        assertThat(module.backlight()).isFalse();
    }

    @Test
    void aPlatesKeyThatIsHeldWhenTheBusGoesIsCancelledAndNotReleased() {
        Hardware hardware = hardware("i2c: {board: adafruit-plate}");
        SimModule module = SimHardware.module(hardware, 270);
        Device device = start(hardware, SimHardware.opener(hardware, module), Light.ON, Clock.system());
        SimHardware.hand(hardware, module).key("select", true);
        Eventually.holds(() -> assertThat(heard).containsExactly("select down"));
        module.inject(new Fault.Plugged(false));
        Eventually.holds(() -> assertThat(wakes).hasValue(1));
        device.close();
        assertThat(heard).containsExactly("select down", "select cancelled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"i2c: {board: adafruit-plate}", "buttons: {select: {line: 16, debounce: 0.1}}"})
    void aKeyThatIsHeldWhenTheDeviceClosesIsCancelled(String keys) {
        Hardware hardware = hardware(keys);
        SimModule module = SimHardware.module(hardware, 270);
        Device device = start(hardware, SimHardware.opener(hardware, module), Light.ON, Clock.system());
        SimHardware.hand(hardware, module).key("select", true);
        Eventually.holds(() -> assertThat(heard).containsExactly("select down"));
        device.close();
        assertThat(heard).containsExactly("select down", "select cancelled");
    }
}
