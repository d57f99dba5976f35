package lcdagent.device.dimming;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What dims a backlight. */
public sealed interface DimmerWiring {
    /** {@code classes} is /sys/class. */
    Dimmer dimmer(Path classes);

    /**
     * A channel of the kernel's PWM.
     *
     * @param chip null is the one on a Raspberry Pi's header
     * @param line the GPIO that the overlay is to put the channel on; null with a chip of the user's
     */
    record Pwm(
            @Nullable Integer chip, int channel, @Nullable Integer line, int hz, boolean activeLow)
            implements DimmerWiring {
        @Override
        public Dimmer dimmer(Path classes) {
            return new PwmDimmer(classes.resolve("pwm"), this);
        }

        /**
         * The line for config.txt that puts the Pi's PWM on one GPIO or on two. A second overlay would replace the
         * first one's pin. The PWM function is ALT0 on 12 and 13, and ALT5 on 18 and 19.
         */
        public static String overlay(List<Integer> lines) {
            StringBuilder text = new StringBuilder(lines.size() == 1 ? "dtoverlay=pwm" : "dtoverlay=pwm-2chan");
            String number = "";
            for (int line : lines) {
                text.append(",pin" + number + "=" + line + ",func" + number + "=" + (line < 18 ? 4 : 2));
                number = "2";
            }
            return lines.size() > 2 ? "an overlay of your own for GPIO " + lines : text.toString();
        }

        /** A Pi 5 has channels of their own for GPIO 18 and 19, which earlier models give to 0 and 1. */
        public int channelOnPi5() {
            return line != null && line >= 18 ? line - 16 : channel;
        }
    }

    /** A device of the kernel's LED class. */
    record Led(String name) implements DimmerWiring {
        @Override
        public Dimmer dimmer(Path classes) {
            return new LedDimmer(classes.resolve("leds"), name);
        }
    }
}
