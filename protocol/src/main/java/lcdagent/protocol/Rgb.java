package lcdagent.protocol;

import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A backlight's colour, as 0xRRGGBB. */
public record Rgb(int value) {
    public static final Rgb WHITE = new Rgb(0xFFFFFF);

    private static final Map<String, Integer> NAMES = new TreeMap<>(Map.ofEntries(
            Map.entry("black", 0x000000),
            Map.entry("white", 0xFFFFFF),
            Map.entry("red", 0xFF0000),
            Map.entry("green", 0x00FF00),
            Map.entry("blue", 0x0000FF),
            Map.entry("yellow", 0xFFFF00),
            Map.entry("cyan", 0x00FFFF),
            Map.entry("teal", 0x00FFFF),
            Map.entry("magenta", 0xFF00FF),
            Map.entry("violet", 0xFF00FF),
            Map.entry("purple", 0xA000FF),
            Map.entry("orange", 0xFFA500)));
    private static final Pattern TRIPLE =
            Pattern.compile("[\\[(]? *([0-9]{1,3}) *, *([0-9]{1,3}) *, *([0-9]{1,3}) *[])]?");

    public Rgb {
        if (value < 0 || value > 0xFFFFFF) {
            throw new Refusal(value + " is not a colour; give 0x000000 to 0xFFFFFF");
        }
    }

    /** Reads a name, {@code #rrggbb} or {@code r,g,b}, or throws a {@link Refusal}. */
    public static Rgb parse(String text) {
        String bare = text.strip().toLowerCase(Locale.ROOT);
        Integer named = NAMES.get(bare);
        if (named != null) {
            return new Rgb(named);
        }
        if (bare.matches("#[0-9a-f]{6}")) {
            return new Rgb(Integer.parseInt(bare.substring(1), 16));
        }
        Matcher triple = TRIPLE.matcher(bare);
        if (triple.matches()) {
            int red = Integer.parseInt(triple.group(1));
            int green = Integer.parseInt(triple.group(2));
            int blue = Integer.parseInt(triple.group(3));
            if ((red | green | blue) <= 0xFF) {
                return new Rgb(red << 16 | green << 8 | blue);
            }
        }
        throw new Refusal(Text.quote(text) + " is not a colour; use #rrggbb, r,g,b from 0 to 255, or one of "
                + String.join(", ", NAMES.keySet()));
    }

    /** As {@code #rrggbb}. */
    @Override
    public String toString() {
        return "#" + HexFormat.of().toHexDigits(value, 6);
    }
}
