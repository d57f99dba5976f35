package lcdagent.screen.charset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.protocol.Cursor;
import lcdagent.protocol.Screen;
import org.jspecify.annotations.Nullable;

/**
 * Gives each cell the code that the display's controller needs: a ROM code or a glyph slot. The slots work as a cache,
 * so a custom shape stays in its slot until another shape needs the room.
 */
public record Encoder(Geometry geometry, Font font) {
    /**
     * The character codes and custom glyphs of one whole screen.
     *
     * @param shown the cells, with a stand-in wherever a shape got no slot
     * @param substituted the positions at which a character is not shown as itself
     */
    public record Encoded(List<Integer> codes, Map<Integer, Dots> glyphs, List<Cell> shown, BitSet substituted) {
        public static final Encoded NOTHING = new Encoded(List.of(), Map.of(), List.of(), new BitSet());

        /** Counts the replaced characters that the previous screen did not already show at the same position. */
        public int newSubstitutes(Encoded before) {
            return (int) substituted.stream()
                    .filter(i ->
                            !before.substituted.get(i) || !before.shown.get(i).equals(shown.get(i)))
                    .count();
        }
    }

    /**
     * Encodes one screen. Which shapes get a glyph slot depends only on the cells. The previous screen decides only
     * which slot each shape gets.
     */
    public Encoded encode(List<Cell> logical, Encoded before) {
        List<Cell> cells = VisualOrder.of(logical, geometry.columns());
        Map<Integer, Dots> glyphs = new HashMap<>(before.glyphs());
        List<Integer> codes = new ArrayList<>(cells.size());
        List<Cell> shown = new ArrayList<>(cells.size());
        BitSet substituted = new BitSet();
        int size = geometry.cellsPerController();
        for (int controller = 0; controller < geometry.controllers(); controller++) {
            List<Cell> part = cells.subList(controller * size, (controller + 1) * size);
            Map<Dots, Integer> slots = assign(shapesThatGetSlots(part), controller, glyphs, before.codes());
            for (Cell wanted : part) {
                Cell cell = showable(wanted, slots.keySet());
                substituted.set(
                        shown.size(), !cell.equals(wanted) || (cell instanceof Cell.Fixed fixed && fixed.substitute()));
                shown.add(cell);
                codes.add(
                        switch (cell) {
                            case Cell.Fixed fixed -> fixed.code();
                            case Cell.Drawn drawn -> font.code(requireNonNull(slots.get(drawn.dots())));
                        });
            }
        }
        return new Encoded(codes, glyphs, shown, substituted);
    }

    /** Returns the encoded screen as an image for the display driver. The image does not set the backlight. */
    public Image image(Encoded encoded, @Nullable Cursor cursor, boolean on) {
        int cell = cursor == null ? Image.NO_CURSOR : (cursor.line() - 1) * geometry.columns() + cursor.column() - 1;
        return new Image(
                encoded.codes(),
                encoded.glyphs(),
                cell,
                cursor != null && cursor.style() == Cursor.Style.BLINK,
                on,
                false);
    }

    /** Returns the encoded screen as the message for the {@code screen} topic. */
    public Screen screen(Encoded encoded, @Nullable Cursor cursor) {
        List<String> lines = new ArrayList<>();
        List<List<Integer>> codes = new ArrayList<>();
        for (int start = 0; start < encoded.codes().size(); start += geometry.columns()) {
            lines.add(Cell.text(encoded.shown().subList(start, start + geometry.columns())));
            codes.add(encoded.codes().subList(start, start + geometry.columns()));
        }
        List<List<Integer>> glyphs = IntStream.range(0, font.slots() * geometry.controllers())
                .mapToObj(
                        slot -> encoded.glyphs().getOrDefault(slot, new Dots(0)).rows(font.rows()))
                .toList();
        return new Screen(lines, codes, glyphs, cursor);
    }

    /** Chooses the shapes that get glyph slots: by rank, then by how often a shape occurs, then by position. */
    private List<Dots> shapesThatGetSlots(List<Cell> cells) {
        List<Cell.Drawn> drawn = new ArrayList<>();
        Map<Dots, Integer> uses = new HashMap<>();
        for (Cell cell : cells) {
            if (cell instanceof Cell.Drawn shape) {
                drawn.add(shape);
                uses.merge(shape.dots(), 1, Integer::sum);
            }
        }
        return drawn.stream()
                .sorted(Comparator.comparing(Cell.Drawn::rank)
                        .thenComparing(shape -> -uses.getOrDefault(shape.dots(), 0)))
                .map(Cell.Drawn::dots)
                .distinct()
                .limit(font.slots())
                .toList();
    }

    private Map<Dots, Integer> assign(
            List<Dots> shapes, int controller, Map<Integer, Dots> glyphs, List<Integer> visible) {
        Map<Dots, Integer> slots = new HashMap<>();
        if (shapes.isEmpty()) {
            return slots;
        }
        List<Integer> free = new ArrayList<>();
        for (int slot = controller * font.slots(); slot < (controller + 1) * font.slots(); slot++) {
            Dots held = glyphs.get(slot);
            if (held != null && shapes.contains(held)) {
                slots.put(held, slot);
            } else {
                free.add(slot);
            }
        }
        // Empty glyph slots are used first. Slots whose old shape is still showing are used last.
        free.sort(Comparator.comparing(
                slot -> !glyphs.containsKey(slot) ? 0 : visible.contains(font.code(slot)) ? 2 : 1));
        for (Dots shape : shapes) {
            glyphs.put(slots.computeIfAbsent(shape, _ -> free.removeFirst()), shape);
        }
        return slots;
    }

    private static Cell showable(Cell cell, Set<Dots> loaded) {
        if (!(cell instanceof Cell.Drawn drawn) || loaded.contains(drawn.dots())) {
            return cell;
        }
        return drawn.standIns().stream()
                .filter(other -> !(other instanceof Cell.Drawn shape) || loaded.contains(shape.dots()))
                .findFirst()
                .orElse(Cell.BLANK);
    }
}
