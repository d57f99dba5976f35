package lcdagent.config.sections;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.Types;
import org.jspecify.annotations.Nullable;

/**
 * Records which signal uses each GPIO line, I2C address and PWM channel. Reports a mistake if two signals use the same
 * one, or if a line is not on the Pi's header.
 */
public final class Claims {
    private static final int LAST_SIMULATED_LINE = 63;

    private final Map<String, String> users = new HashMap<>();
    private final Map<Integer, String> pwms = new HashMap<>();
    private final Map<Integer, String> onNamedChips = new HashMap<>();
    private final boolean simulated;

    public Claims(boolean simulated) {
        this.simulated = simulated;
    }

    void take(Entry entry, String what, String user) {
        String earlier = users.putIfAbsent(what, user);
        if (earlier != null) {
            entry.report(what + " is used twice, here and for " + earlier + "; give each its own");
        }
    }

    /**
     * Reads a GPIO line's number and reserves that line for one signal. If no GPIO chip is named, the line must be on
     * the Pi's header.
     */
    int takeLine(Entry entry, @Nullable String chip, String user) {
        int line = Types.PIN.read(entry);
        if (simulated && line > LAST_SIMULATED_LINE) {
            throw entry.errorExpecting("a simulated line, from 0 to " + LAST_SIMULATED_LINE);
        }
        if (chip == null) {
            refuseHeaderNumbers(List.of(line), entry, lines -> lines.getFirst().toString());
        }
        take(entry, name(line, chip), user);
        if (chip != null) {
            onNamedChips.put(line, user + " on the chip " + chip);
            warnIfPwmMayClash(entry, line);
        }
        return line;
    }

    /**
     * Reserves a GPIO line for the Pi's own PWM. That line is always on the Pi's header, whichever GPIO chip the
     * display names.
     */
    void takeHeaderLine(Entry entry, int line, String user) {
        take(entry, name(line, null), user);
        pwms.put(line, user);
        warnIfPwmMayClash(entry, line);
    }

    /**
     * Warns if the Pi's PWM and a signal on a named GPIO chip have the same line number. This is not an error, because
     * the named chip may be an expander and not the Pi's header.
     */
    private void warnIfPwmMayClash(Entry entry, int line) {
        if (pwms.containsKey(line) && onNamedChips.containsKey(line)) {
            entry.warn("GPIO " + line + " is " + pwms.get(line) + ", and also " + onNamedChips.get(line)
                    + "; if that chip is the Pi's header, give each its own line");
        }
    }

    Optional<String> userOf(int headerLine) {
        return Optional.ofNullable(users.get(name(headerLine, null)));
    }

    /** Reserves GPIO 2 and 3, which carry I2C bus 1. Any number of displays may share that bus. */
    void takeI2cLines(Entry entry) {
        for (int line : List.of(2, 3)) {
            if (!"I2C bus 1".equals(users.get(name(line, null)))) {
                take(entry, name(line, null), "I2C bus 1");
            }
        }
    }

    /**
     * Refuses GPIO numbers that are not on the Pi's header, because on a Pi 3 or 4 the lines 34 to 39 belong to the
     * Wi-Fi. The user has probably counted the header's physical pins, so the advice translates every number to BCM
     * numbering.
     */
    void refuseHeaderNumbers(List<Integer> numbers, Entry place, Function<List<Integer>, String> advice) {
        Optional<Integer> off =
                numbers.stream().filter(line -> !Header.has(line)).findFirst();
        if (off.isEmpty()
                || simulated
                || Header.isComputeModule(place.context().environment.boardModel())) {
            return;
        }
        List<Integer> meant = numbers.stream().map(Header::line).toList();
        throw place.error("GPIO " + off.get() + " is not on a Pi's header, and may be its Wi-Fi or SD card; "
                + (meant.contains(-1)
                        ? "give GPIO numbers from 0 to 27"
                        : "for header pin numbers, write the GPIO numbers: " + advice.apply(meant))
                + " (on another board, set gpio_chip)");
    }

    private static String name(int line, @Nullable String chip) {
        return "GPIO " + line + (chip == null ? "" : " of " + chip);
    }
}
