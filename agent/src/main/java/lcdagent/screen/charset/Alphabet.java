package lcdagent.screen.charset;

import static java.util.Objects.requireNonNull;

import com.anyascii.AnyAscii;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * Turns text into the cells of a display. Each character is drawn as the first of these that exists: the user's glyph,
 * the ROM's character, a built-in shape, a transliteration, or "?".
 */
public final class Alphabet {
    /** Replacements for the ASCII characters that some ROMs lack. The tilde has none, since ~5 must not become -5. */
    private static final Map<Character, Character> ASCII_STAND_INS = Map.of('\\', '/', '{', '(', '}', ')', '|', '!');
    /**
     * One-character replacements for symbols whose transliteration would mislead when cut to its first character. For
     * example, 1…5 must not become 1.5.
     */
    private static final Map<Integer, Character> STAND_INS = Map.of(
            (int) '°', 'o', (int) '○', 'o', (int) '↖', '^', (int) '↗', '^', (int) '↙', 'v', (int) '↘', 'v', (int) '◀',
            '<', (int) '▶', '>', (int) '…', '_');
    /**
     * The superscripts and subscripts. After a letter they may be shown as plain digits, as in m2 and CO2. Elsewhere
     * they may not, since 10⁶ would become 106.
     */
    private static final String SMALL_NUMERALS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉";
    /** The characters that no single other character can replace without changing a number. */
    private static final String NUMERALS = SMALL_NUMERALS + "¼½¾‰±≠";

    private static final int ALEF = 0x627;
    private static final int BLANK_BRAILLE = 0x2800;
    private static final int NEGATING_STROKE = 0x338;
    private static final int JOINER = 0x200D;
    /**
     * The most combining marks kept in a row, as in Unicode's stream-safe form. Normalising more takes quadratic time.
     */
    private static final int MOST_MARKS = 30;

    /**
     * Matches the terminal escape codes (ECMA-48) that a command's output may hold: colour and cursor codes, titles and
     * other strings, character set choices, and the short codes that save the cursor, scroll or reset.
     */
    private static final Pattern TERMINAL_CODE =
            Pattern.compile("\033(\\[[0-?]*+[ -/]*+[@-~]|[]P_][^\7\033]*+(\7|\033\\\\)|[(-+][0-~]|[78=>DEMc])");

    private final Rom rom;
    private final Map<Integer, Cell> table;
    private final Blocks blocks;
    private final Map<Integer, Dots> userGlyphs = new HashMap<>();
    /** Caches the cells of each character, so that a long text shares one cell object among a character's repeats. */
    private final Map<Integer, List<Cell>> resolved = new HashMap<>();

    /** Makes the alphabet of a ROM and the user's glyphs. If two glyphs define one character, the later glyph wins. */
    public Alphabet(Rom rom, Font font, Collection<Glyph> glyphs) {
        this.rom = rom;
        table = rom.table();
        blocks = new Blocks(rom, font);
        glyphs.forEach(glyph -> userGlyphs.put(glyph.character().codePointAt(0), Dots.of(glyph.rows())));
    }

    /**
     * Returns the text with accents composed, every kind of space made a plain space, and invisible characters removed.
     * Of emoji that are joined into one, such as a family, only the first is kept.
     */
    public static String clean(String raw) {
        String text = raw.indexOf('\033') < 0 ? raw : TERMINAL_CODE.matcher(raw).replaceAll("");
        StringBuilder out = new StringBuilder(text.length());
        int marks = 0;
        boolean joined = false;
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            if (c == '\t' || c == '\n' || Character.isSpaceChar(c)) {
                out.append(' ');
            } else if (!Text.isInvisible(c)
                    && !isEmojiModifier(c)
                    && !(joined && Character.isExtendedPictographic(c))) {
                marks = isMark(c) ? marks + 1 : 0;
                if (marks <= MOST_MARKS) {
                    out.appendCodePoint(c);
                }
            }
            joined = c == JOINER
                    && !out.isEmpty()
                    && Character.isExtendedPictographic(out.codePointBefore(out.length()));
        }
        return out.chars().allMatch(c -> c < 0x300) ? out.toString() : Normalizer.normalize(out, Normalizer.Form.NFC);
    }

    private static boolean isEmojiModifier(int c) {
        // The range from 0x1F9B0 to 0x1F9B3 holds the emoji's hair styles.
        return (c >= 0xFE00 && c <= 0xFE0F) || Character.isEmojiModifier(c) || (c >= 0x1F9B0 && c <= 0x1F9B3);
    }

    private static boolean isMark(int c) {
        int type = Character.getType(c);
        return type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK;
    }

    /**
     * Converts a text to display cells. One character may take several cells, as a transliteration or a voiced kana
     * does, so widths must be measured in cells.
     */
    public List<Cell> cells(String text) {
        String clean = clean(text);
        List<Cell> cells = new ArrayList<>(clean.length());
        int before = ' ';
        boolean inWord = false;
        for (int i = 0; i < clean.length(); i += Character.charCount(before)) {
            int c = clean.codePointAt(i);
            Cell plain = userGlyphs.containsKey(c) ? null : table.get(c);
            List<Cell> parts = plain != null ? List.of(plain) : resolved.computeIfAbsent(c, this::resolve);
            boolean small = c > 0x7F && SMALL_NUMERALS.indexOf(c) >= 0;
            // A blank keeps digits of different characters apart, or 1⅓ would read as 11/3, and ①5 as 15.
            if (Cell.digitsMeet(cells, parts) && !(Character.isDigit(before) && Character.isDigit(c))) {
                cells.add(Cell.BLANK);
            }
            if (small && inWord && parts.getFirst() instanceof Cell.Drawn shape && shape.rank() == Cell.Rank.NUMERAL) {
                cells.add(new Cell.Drawn(c, shape.dots(), Cell.Rank.LETTER, List.of(firstLatinLetter(c))));
            } else {
                parts.forEach(cells::add);
            }
            inWord = small ? inWord : Character.isLetter(c);
            before = c;
        }
        return cells;
    }

    private List<Cell> resolve(int c) {
        Cell cell = direct(c);
        if (cell != null) {
            return List.of(cell);
        }
        List<Cell> parts = decomposed(c);
        return parts.isEmpty() ? transliterated(c) : parts;
    }

    private @Nullable Cell direct(int c) {
        Dots own = userGlyphs.get(c);
        if (own != null) {
            return new Cell.Drawn(c, own, Cell.Rank.USER, List.of(standIn(c)));
        }
        Cell known = table.containsKey(c) ? table.get(c) : blocks.cell(c);
        if (known != null) {
            return known;
        }
        Dots letter = Shapes.LETTERS.get(c);
        if (letter != null) {
            Cell.Rank rank = NUMERALS.indexOf(c) >= 0
                    ? Cell.Rank.NUMERAL
                    : variant(c) == null ? Cell.Rank.LETTER : Cell.Rank.VARIANT;
            return new Cell.Drawn(c, onBaseline(letter), rank, List.of(standIn(c)));
        }
        Shapes.Icon icon = Shapes.ICONS.get(c);
        if (icon != null) {
            return new Cell.Drawn(c, onBaseline(icon.dots()), Cell.Rank.ICON, List.of(standIn(c)));
        }
        Integer synonym = Shapes.SYNONYMS.get(c);
        return switch (synonym == null ? null : direct(synonym)) {
            case null -> null;
            case Cell.Fixed fixed -> new Cell.Fixed(c, fixed.code(), false);
            case Cell.Drawn shape -> new Cell.Drawn(c, shape.dots(), shape.rank(), shape.standIns());
        };
    }

    /**
     * Moves a built-in shape down one dot row if the ROM's letters stand on row 7, since the built-in font stands on
     * row 6. A shape with a descender has no room to move, and stays.
     */
    private Dots onBaseline(Dots dots) {
        return rom.baseline() == 7 && dots.row(7) == 0 ? dots.down() : dots;
    }

    /**
     * Returns the cells of a character's Unicode parts, such as ° and C for ℃, or a kana and its voicing mark. Returns
     * an empty list unless every part can be shown.
     */
    private List<Cell> decomposed(int c) {
        int katakana = c >= 'ぁ' && c <= 'ゖ' ? c + ('ァ' - 'ぁ') : c;
        List<Cell> cells = new ArrayList<>();
        for (int part : Normalizer.normalize(Character.toString(katakana), Normalizer.Form.NFKD)
                .codePoints()
                .toArray()) {
            Cell cell = direct(part == 0x3099 ? '゛' : part == 0x309A ? '゜' : part);
            if (cell == null) {
                return List.of();
            }
            cells.add(cell);
        }
        return cells;
    }

    private List<Cell> transliterated(int c) {
        List<Cell> cells = new ArrayList<>();
        for (char part : latin(c).toCharArray()) {
            Cell.Fixed cell = ascii(part);
            cells.add(new Cell.Fixed(cell.codePoint(), cell.code(), cells.isEmpty()));
        }
        return cells;
    }

    /**
     * Returns a character's ASCII transliteration. The result is empty for a character that has no sound of its own,
     * such as a combining mark or a letter that only lengthens a vowel.
     */
    private static String latin(int c) {
        // Commands draw spinners and charts in Braille, whose transliteration would list the dots: {12345678}.
        if (Character.UnicodeBlock.BRAILLE_PATTERNS.equals(Character.UnicodeBlock.of(c))) {
            return c == BLANK_BRAILLE ? " " : "*";
        }
        // A negated sign gets a "!", since the transliteration drops the stroke and would make ≮ read as <.
        String parts = Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD);
        if (parts.indexOf(NEGATING_STROKE) > 0) {
            return "!" + latin(parts.codePointAt(0));
        }
        String ascii = c == ALEF ? "a" : AnyAscii.transliterate(c);
        if (ascii.isEmpty()) {
            boolean silent =
                    isMark(c) || (Character.isLetter(c) && Character.isBmpCodePoint(c) && !Character.isIdeographic(c));
            return silent ? "" : "?";
        }
        // An emoji becomes "*", since its name, such as :grinning:, would push a reading off its row.
        return Character.isEmoji(c) && ascii.startsWith(":") ? "*" : ascii;
    }

    /**
     * Returns the ROM character to show when a custom shape gets no glyph slot. The replacement is always one cell, so
     * running out of slots never moves the text.
     */
    private Cell standIn(int c) {
        Cell variant = variant(c);
        if (variant != null) {
            return variant;
        }
        Shapes.Icon icon = Shapes.ICONS.get(c);
        if (icon != null) {
            return ascii(icon.standIn());
        }
        Cell firstLatinLetter = firstLatinLetter(c);
        boolean altersNumber =
                NUMERALS.indexOf(c) >= 0 || (Character.isDigit(firstLatinLetter.codePoint()) && !Character.isDigit(c));
        return altersNumber ? ascii('?') : firstLatinLetter;
    }

    private Cell firstLatinLetter(int c) {
        String latin = latin(c);
        return ascii(STAND_INS.getOrDefault(c, latin.isEmpty() ? '?' : latin.charAt(0)));
    }

    /**
     * Returns the ROM's cell for a letter, if need be without its accent or as a capital. Returns null if there is
     * none.
     */
    private @Nullable Cell variant(int c) {
        int base =
                Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD).codePointAt(0);
        for (int form : new int[] {
            c,
            Character.isLetter(c) ? base : c,
            Character.toUpperCase(c),
            Character.isLetter(c) ? Character.toUpperCase(base) : c
        }) {
            if (table.containsKey(form)) {
                return table.get(form);
            }
        }
        return null;
    }

    private Cell.Fixed ascii(int c) {
        return (Cell.Fixed) requireNonNull(
                table.getOrDefault(c, table.get((int) ASCII_STAND_INS.getOrDefault((char) c, '?'))));
    }
}
