package lcdagent.device.dimming;

import java.nio.file.Path;
import java.util.Optional;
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

        /** The line for config.txt. The pin's PWM function is ALT0 on 12 and 13, and ALT5 on 18 and 19. */
        public Optional<String> overlay() {
            return Optional.ofNullable(line).map(pin -> "dtoverlay=pwm,pin=" + pin + ",func=" + (pin < 18 ? 4 : 2));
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
