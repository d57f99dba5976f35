package lcdagent.device.linux;

import static java.util.Objects.requireNonNullElse;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.device.bus.BusException;
import lcdagent.platform.Libc;
import org.jspecify.annotations.Nullable;

/** Finds a GPIO chip. Only its label is stable: the header has been chip 0, 4 and 15 on the same board. */
public final class GpioChips {
    static final String KEYS = "gpio_chip or gpio.chip";

    private static final List<String> HEADER_LABELS = List.of("pinctrl-rp1", "pinctrl-bcm2711", "pinctrl-bcm2835");
    private static final Pattern NUMBERED = Pattern.compile("(?:(?:/dev/)?gpiochip)?([0-9]{1,4})");

    // struct gpiochip_info, from linux/gpio.h
    private static final long GPIO_GET_CHIPINFO_IOCTL = 0x8044B401L;
    private static final int INFO_SIZE = 68;
    private static final int INFO_LABEL = 32;

    private GpioChips() {}

    /** The number of the chip with this label, name or number; for null, of the Raspberry Pi's header. */
    public static int find(@Nullable String chip) {
        Matcher numbered = NUMBERED.matcher(requireNonNullElse(chip, ""));
        if (numbered.matches()) {
            return Integer.parseInt(numbered.group(1));
        }
        List<String> wanted = chip == null ? HEADER_LABELS : List.of(chip);
        List<String> seen = new ArrayList<>();
        BusException unopened = null;
        for (int number : DeviceNode.numbers("gpiochip")) {
            try {
                String label = label(number);
                if (wanted.contains(label)) {
                    return number;
                }
                seen.add(label + " (gpiochip" + number + ")");
            } catch (BusException e) {
                unopened = e;
            }
        }
        if (unopened != null) {
            throw unopened;
        }
        throw new BusException(
                seen.isEmpty()
                        ? "There is no /dev/gpiochip device; run this on the board that the display is wired to, or use simulated: true in place of gpio."
                        : (chip == null
                                        ? "No GPIO chip is a Raspberry Pi's header; set gpio_chip"
                                        : "No GPIO chip is labelled " + chip + "; set " + KEYS)
                                + " to one of " + String.join(", ", seen) + ".");
    }

    /** A warning if this board is a Raspberry Pi and the chip is not its header. */
    public static Optional<String> doubt(String chip) {
        return header().filter(header -> header != find(chip))
                .map(header -> "The display's chip is gpiochip" + find(chip) + ", but this Pi's header is gpiochip"
                        + header + "; remove " + KEYS + " if the display is on the header.");
    }

    static Optional<Integer> header() {
        try {
            return Optional.of(find(null));
        } catch (BusException notAPi) {
            return Optional.empty();
        }
    }

    /** What to call each chip in the configuration: its label, or its name if an earlier chip has the same label. */
    public static List<String> names() {
        List<String> names = new ArrayList<>();
        for (int number : DeviceNode.numbers("gpiochip")) {
            String label = label(number);
            names.add(names.contains(label) ? "gpiochip" + number : label);
        }
        return names;
    }

    private static String label(int number) {
        Libc libc = new Libc();
        int fd = open(libc, number);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment info = arena.allocate(INFO_SIZE, Integer.BYTES);
            return libc.ioctl(fd, GPIO_GET_CHIPINFO_IOCTL, info.address()) < 0 ? "?" : info.getString(INFO_LABEL);
        } finally {
            libc.close(fd);
        }
    }

    static int open(Libc libc, int number) {
        return DeviceNode.open(
                libc, "/dev/gpiochip" + number, "gpio", () -> "correct " + KEYS + ", or on a Raspberry Pi remove it");
    }
}
