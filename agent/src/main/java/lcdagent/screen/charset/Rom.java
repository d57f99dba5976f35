package lcdagent.screen.charset;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;

/** A character ROM. */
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

    /** By its Hitachi or Sitronix name, in any case. */
    public static Optional<Rom> named(String name) {
        return Arrays.stream(values())
                .filter(rom -> rom.label.equalsIgnoreCase(name) || rom.sitronixName.equalsIgnoreCase(name))
                .findFirst();
    }

    /** The WS0010's font table that is like this ROM. None is like A02. */
    public OptionalInt ws0010Table() {
        return this == A02 ? OptionalInt.empty() : OptionalInt.of(ws0010Table);
    }

    /** The row that letters stand on. */
    int baseline() {
        return this == A02 ? 7 : 6;
    }

    /** The cell for each character that this ROM has. */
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
