package lcdagent.device.dimming;

import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.device.bus.BusException;

record LedDimmer(Path leds, String name) implements Dimmer {
    @Override
    public void set(int percent) {
        Path led = leds.resolve(name);
        if (!Files.isDirectory(led)) {
            throw new BusException("There is no LED called " + name + " (" + leds + " has " + Sysfs.names(leds)
                    + "); correct backlight.led, or load its overlay and reboot.");
        }
        long level = Math.round(Sysfs.read(led.resolve("max_brightness")) * percent / 100.0);
        // On a LED with few levels, dim must not round to dark.
        Sysfs.write(led.resolve("brightness"), percent == 0 ? 0 : Math.max(1, level));
    }
}
