package lcdagent.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Who uses each line, address or channel so far. It refuses a second user, and a line that no header has. */
final class Claims {
    private static final int LAST_LINE = 1023;
    private static final int LAST_SIMULATED_LINE = 63;

    private final Map<String, String> users = new HashMap<>();
    private final BooleanSupplier computeModule;
    private final boolean simulated;

    Claims(BooleanSupplier computeModule, boolean simulated) {
        this.computeModule = computeModule;
        this.simulated = simulated;
    }

    void take(Entry entry, String what, String user) {
        String earlier = users.putIfAbsent(what, user);
        if (earlier != null) {
            throw entry.error(what + " is used twice, here and for " + earlier + "; give each its own");
        }
    }

    /** A null chip is the Pi's header. */
    int takeLine(Entry entry, @Nullable String chip, String user) {
        int line = number(entry);
        if (chip == null) {
            refuseHeaderNumbers(List.of(entry), entry, lines -> lines.getFirst().toString());
        }
        take(entry, name(line, chip), user);
        return line;
    }

    void takeHeaderLine(Entry entry, int line, String user) {
        take(entry, name(line, null), user);
    }

    Optional<String> userOf(int headerLine) {
        return Optional.ofNullable(users.get(name(headerLine, null)));
    }

    /** Bus 1 is on GPIO 2 and 3, which any number of displays may share. */
    void takeI2cLines(Entry entry) {
        for (int line : List.of(2, 3)) {
            if (!"I2C bus 1".equals(users.get(name(line, null)))) {
                takeHeaderLine(entry, line, "I2C bus 1");
            }
        }
    }

    /**
     * Refuses the pins if one is off the header: on a Pi 3 or 4 the lines 34 to 39 are the Wi-Fi's. Whoever wrote one
     * header number wrote them all, so the advice translates them all.
     */
    void refuseHeaderNumbers(List<Entry> pins, Entry place, Function<List<Integer>, String> advice) {
        List<Integer> numbers = pins.stream().map(this::number).toList();
        Optional<Integer> off =
                numbers.stream().filter(line -> !Header.has(line)).findFirst();
        if (off.isEmpty() || simulated || computeModule.getAsBoolean()) {
            return;
        }
        List<Integer> meant = numbers.stream().map(Header::line).toList();
        throw place.error("GPIO " + off.get() + " is not on a Pi's header, and may be its Wi-Fi or SD card; "
                + (meant.contains(-1)
                        ? "give BCM numbers from 0 to 27"
                        : "for header pin numbers, write the BCM numbering: " + advice.apply(meant))
                + " (on another board, set gpio.chip)");
    }

    private int number(Entry entry) {
        return entry.pin(simulated ? LAST_SIMULATED_LINE : LAST_LINE);
    }

    private static String name(int line, @Nullable String chip) {
        return "GPIO " + line + (chip == null ? "" : " of " + chip);
    }
}
