package lcdagent.device.dimming;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.device.bus.BusException;
import lcdagent.platform.Clock;

record PwmDimmer(Path chips, DimmerWiring.Pwm wiring) implements Dimmer {
    private static final Pattern PI_5 = Pattern.compile("1f00098000\\.pwm");

    /** The devices behind the header's pins: a Pi 5's, and those of the earlier models. */
    private static final Pattern HEADER = Pattern.compile(PI_5 + "|(20|3f|fe)20c000\\.pwm");

    /** A Pi's other devices: a Pi 5's fan and its SoC's own, a Pi 4's second, and the firmware's for a PoE HAT's fan. */
    private static final Pattern ELSEWHERE = Pattern.compile("(1f0009c000|107d5\\w+|fe20c800)\\.pwm|.*firmware:pwm");

    private static final long UDEV_PATIENCE = TimeUnit.SECONDS.toNanos(1);
    private static final long UDEV_POLL = TimeUnit.MILLISECONDS.toNanos(10);

    @Override
    public void set(int percent) {
        Path channel = channel(chip());
        long period = 1_000_000_000L / wiring.hz();
        if (Sysfs.read(channel.resolve("period")) != period) {
            // The kernel refuses a period below the duty cycle, and any duty cycle while there is no period.
            if (Sysfs.read(channel.resolve("duty_cycle")) > period) {
                Sysfs.write(channel.resolve("duty_cycle"), 0);
            }
            Sysfs.write(channel.resolve("period"), period);
        }
        // Some boards' channels start with inversed polarity, and not every driver allows changing it.
        boolean inversed = Sysfs.read(channel.resolve("polarity"), "inversed"::equals);
        int duty = wiring.activeLow() == inversed ? percent : 100 - percent;
        Sysfs.write(channel.resolve("duty_cycle"), period * duty / 100);
        if (Sysfs.read(channel.resolve("enable")) == 0) {
            Sysfs.write(channel.resolve("enable"), 1);
        }
    }

    /** The chip's number varies with the board and the kernel. */
    private Path chip() {
        return Sysfs.names(chips).stream()
                .filter(name -> wiring.chip() == null || name.equals("pwmchip" + wiring.chip()))
                .map(chips::resolve)
                .filter(chip -> wiring.chip() != null || !belongsTo(chip, ELSEWHERE))
                .min(Comparator.comparing(chip -> !belongsTo(chip, HEADER)))
                .orElseThrow(this::missing);
    }

    private BusException missing() {
        Integer line = wiring.line();
        return new BusException(
                line == null
                        ? "The PWM chip is missing (" + chips + " has " + Sysfs.names(chips)
                                + "); correct backlight.pwm.chip, or load its overlay and reboot."
                        : "The kernel has no PWM for the backlight; add " + DimmerWiring.Pwm.overlay(List.of(line))
                                + " to /boot/firmware/config.txt and reboot. For two dimmed displays, lcd-agent check prints the one line to add.");
    }

    private static boolean belongsTo(Path chip, Pattern device) {
        try {
            return device.matcher(String.valueOf(
                            Files.readSymbolicLink(chip.resolve("device")).getFileName()))
                    .matches();
        } catch (IOException noLink) {
            return false;
        }
    }

    private Path channel(Path chip) {
        int number = belongsTo(chip, PI_5) ? wiring.channelOnPi5() : wiring.channel();
        Path channel = chip.resolve("pwm" + number);
        if (Files.isDirectory(channel)) {
            return channel;
        }
        long count = Sysfs.read(chip.resolve("npwm"));
        if (number >= count) {
            throw new BusException(
                    chip + " has no channel " + number + "; set backlight.pwm.channel below " + count + ".");
        }
        Sysfs.write(chip.resolve("export"), number);
        // udev gives the new files to the group only after the export.
        Clock clock = Clock.system();
        long limit = clock.now() + UDEV_PATIENCE;
        while (!Stream.of("period", "duty_cycle", "enable")
                        .map(channel::resolve)
                        .allMatch(Files::isWritable)
                && clock.now() < limit) {
            clock.await(clock.now() + UDEV_POLL);
        }
        return channel;
    }
}
