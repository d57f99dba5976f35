package lcdagent.config.sections;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.device.bus.Pins;

/**
 * The keys that say where an LCD's signals, such as RS, E and the data pins, are connected. Under {@code gpio} the keys
 * hold GPIO lines; in an I2C backpack's map they hold the expander's bits.
 */
final class PinKeys {
    static final String DATA_WRONG_NAMES = "d[0-7]|db[0-7]|data_pins|pins_data";

    final ConfigKey<List<Integer>> data;
    /** The wiring keys that hold one pin each, which is all of the pins except the list of data pins. */
    final List<ConfigKey<Integer>> singles;

    private final ConfigKey<Integer> rs;
    private final ConfigKey<Integer> rw;
    private final ConfigKey<Integer> e;
    private final ConfigKey<Integer> e2;
    private final ConfigKey<Integer> backlight;
    private final ConfigKey<Boolean> backlightActiveLow;

    PinKeys(KeyTable keys, Type<Integer> pin, String dataSentence) {
        rs = keys.restarts("rs", pin, "Register select.").required("25").mistakenAs("rs_pin|pin_rs");
        rw = keys.restarts("rw", pin, "R/W, if it is not grounded. Without `read_back` it is held low.")
                .mistakenAs("rw_pin|pin_rw");
        e = keys.restarts("e", pin, "Enable.").required("24").mistakenAs("en|enable|enable_pin|pin_e");
        e2 = keys.restarts("e2", pin, "The second enable of a 40x4.");
        data = keys.restarts("data", pin.words(), dataSentence)
                .required("[23, 17, 18, 22]")
                .mistakenAs(DATA_WRONG_NAMES, "list the data pins in order, as in data: [23, 17, 18, 22] for D4 to D7");
        backlight = keys.restarts("backlight", pin, "What switches the backlight's transistor.");
        backlightActiveLow = keys.restarts("backlight_active_low", Types.FLAG, "`true` if a low lights the backlight.")
                .orElse(false);
        singles = List.of(rs, rw, e, e2, backlight);
    }

    /**
     * Reads the pins of an LCD's signals. Each pin is passed to {@code claim} with its signal's name, so that the
     * caller can refuse a pin that is used twice.
     */
    Pins read(Section section, BiConsumer<Entry, String> claim) {
        for (ConfigKey<?> key : List.of(rs, rw, e, e2, data, backlight)) {
            section.check(() -> {
                if (section.has(key)) {
                    section.place(key).words().forEach(pin -> section.check(() -> claim.accept(pin, key.name)));
                }
            });
        }
        List<Integer> enables = new ArrayList<>(List.of(section.get(e)));
        section.find(e2).ifPresent(enables::add);
        return new Pins(
                section.get(rs),
                section.find(rw).orElse(null),
                enables,
                section.get(data),
                section.find(backlight).orElse(null),
                section.get(backlightActiveLow));
    }
}
