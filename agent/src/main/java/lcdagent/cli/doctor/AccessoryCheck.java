package lcdagent.cli.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import lcdagent.cli.setup.TestPattern;
import lcdagent.device.Device;
import lcdagent.device.Hardware;
import lcdagent.device.keys.KeyListener;
import lcdagent.device.keys.KeyWiring;
import lcdagent.glass.Image;
import lcdagent.glass.Light;

/** Tests a display's keys, knob, sensors, dimming and colours for {@code doctor}. */
final class AccessoryCheck implements KeyListener {
    private static final String CLOCKWISE = "clockwise";
    private static final String ANTICLOCKWISE = "anticlockwise";

    private final Hardware hardware;
    private final Findings findings;
    private final Viewer viewer;
    private final Set<String> keysHeard = ConcurrentHashMap.newKeySet();
    private final Set<String> turnsHeard = ConcurrentHashMap.newKeySet();
    private final Map<KeyWiring.Key, Boolean> levels = new ConcurrentHashMap<>();
    private final Set<KeyWiring.Key> sensorsChanged = ConcurrentHashMap.newKeySet();

    AccessoryCheck(Hardware hardware, Findings findings, Viewer viewer) {
        this.hardware = hardware;
        this.findings = findings;
        this.viewer = viewer;
    }

    @Override
    public void key(String name, boolean down) {
        if (down) {
            keysHeard.add(name);
            findings.say("    " + name);
        }
    }

    @Override
    public void turn(int detents) {
        String direction = detents > 0 ? CLOCKWISE : ANTICLOCKWISE;
        turnsHeard.add(direction);
        findings.say("    " + direction);
    }

    @Override
    public void sensed(KeyWiring.Key sensor, boolean on) {
        if (Boolean.valueOf(!on).equals(levels.put(sensor, on))) {
            sensorsChanged.add(sensor);
            findings.say("    " + sensor.name() + " " + word(on));
        }
    }

    private static String word(boolean on) {
        return on ? "ON" : "OFF";
    }

    void run(Device device) throws InterruptedException {
        device.maintain();
        device.problems().forEach(findings::bad);
        for (KeyWiring.Key sensor : hardware.keys().sensors()) {
            Boolean on = levels.get(sensor);
            if (on != null) {
                findings.good("The value " + sensor.name() + ", from GPIO " + sensor.line() + ", is " + word(on) + ".");
            }
        }
        if (hardware.simulated() || !device.problems().isEmpty()) {
            return;
        }
        if (!hardware.keyNames().isEmpty() || hardware.hasKnob()) {
            checkKeys();
        }
        if (!hardware.keys().sensors().isEmpty()) {
            checkSensors();
        }
        if (hardware.dims()) {
            look(
                    device,
                    new Light(true, 10, Light.WHITE),
                    "dim",
                    hardware.hasLightChip()
                            ? "check that i2c.board names the module's maker"
                            : "check the overlay's pin and the transistor, or try active_low");
        }
        if (hardware.hasColors()) {
            look(device, new Light(true, 100, 0xFF0000), "red", "if the light has only one colour, keep to white");
        }
    }

    private void checkKeys() throws InterruptedException {
        findings.say("");
        boolean asked = viewer.ask("Press each key" + (hardware.hasKnob() ? " and turn the knob both ways" : "")
                        + ", then press Enter here.\n")
                .isPresent();
        List<String> silent = new ArrayList<>(hardware.keyNames());
        silent.removeAll(keysHeard);
        if (hardware.hasKnob() && turnsHeard.size() < 2) {
            silent.add("the knob");
        }
        if (silent.isEmpty()) {
            findings.good("Every key works."
                    + (hardware.hasKnob()
                            ? " If the knob runs backwards, swap a and b; if it misses clicks, lower steps."
                            : ""));
        } else if (asked) {
            findings.bad(
                    "Nothing came from " + String.join(", ", silent) + "; check the wires against the table above.");
        } else {
            findings.unchecked("The keys can be read, but nobody has tried " + String.join(", ", silent) + ".");
        }
    }

    private void checkSensors() throws InterruptedException {
        findings.say("");
        boolean asked =
                viewer.ask("Make each sensor change, then press Enter here.\n").isPresent();
        String steady = hardware.keys().sensors().stream()
                .filter(sensor -> !sensorsChanged.contains(sensor))
                .map(KeyWiring.Key::name)
                .collect(Collectors.joining(", "));
        if (steady.isEmpty()) {
            findings.good("Every sensor has changed. If ON and OFF are swapped, use a map.");
        } else if (asked) {
            findings.bad(
                    "No change came from " + steady + "; check the wires against the table above, and active_high.");
        } else {
            findings.unchecked("The sensors can be read, but nobody has tried " + steady + ".");
        }
    }

    private void look(Device device, Light light, String expected, String advice) throws InterruptedException {
        Image image = TestPattern.size(hardware.panel().geometry()).image();
        device.show(image, light);
        String answer = viewer.ask("Is the backlight " + expected + " now (y or n)?")
                .orElse("")
                .strip()
                .toLowerCase(Locale.ROOT);
        device.show(image, Light.ON);
        if (answer.startsWith("y")) {
            findings.good("The backlight can be " + expected + ".");
        } else if (answer.startsWith("n")) {
            findings.bad("The backlight did not go " + expected + "; " + advice + ".");
        } else {
            findings.unchecked("Nobody has said whether the backlight went " + expected + ".");
        }
    }
}
