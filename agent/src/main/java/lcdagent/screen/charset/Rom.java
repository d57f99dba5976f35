package lcdagent.screen.charset;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;

/** The character sets that a display's controller may have built in. */
public enum Rom {
    A00("A00", "0A", 0),
    A02("A02", "0R", 1),
    B0("0B", "0B", 3),
    T0("0T", "0T", 2);

    private static final Map<Rom, Map<Integer, Cell>> TABLES = new ConcurrentHashMap<>();

    private final String label;
    private final String sitronixName;
    private final int ws0010Table;

    Rom(String label, String sitronixName, int ws0010Table) {
        this.label = label;
        this.sitronixName = sitronixName;
        this.ws0010Table = ws0010Table;
    }

    /** Finds a character ROM by its Hitachi or Sitronix name, ignoring upper and lower case. */
    public static Optional<Rom> named(String name) {
        return Arrays.stream(values())
                .filter(rom -> rom.label.equalsIgnoreCase(name) || rom.sitronixName.equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns the number of the WS0010 controller's font table that resembles this ROM. No table resembles A02. */
    public OptionalInt ws0010Table() {
        return this == A02 ? OptionalInt.empty() : OptionalInt.of(ws0010Table);
    }

    /** Returns the dot row on which this ROM's letters stand, counted from 0 at the top. */
    int baseline() {
        return this == A02 ? 7 : 6;
    }

    /** Returns the cell for each character that this ROM has, by Unicode code point. */
    Map<Integer, Cell> table() {
        return TABLES.computeIfAbsent(this, Rom::load);
    }

    private Map<Integer, Cell> load() {
        Map<Integer, Cell> table = new HashMap<>(Map.of((int) ' ', Cell.BLANK));
        for (List<String> line : DataFile.lines(Rom.class, "rom-" + label.toLowerCase(Locale.ROOT) + ".txt")) {
            for (String character : line.subList(1, line.size())) {
                table.put(
                        character.codePointAt(0),
                        new Cell.Fixed(character.codePointAt(0), Integer.parseInt(line.getFirst(), 16), false));
            }
        }
        return table;
    }

    @Override
    public String toString() {
        return label;
    }
}
