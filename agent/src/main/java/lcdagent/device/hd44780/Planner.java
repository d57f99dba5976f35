package lcdagent.device.hd44780;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import lcdagent.glass.Dots;
import lcdagent.glass.Font;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import org.jspecify.annotations.Nullable;

/** Works out the instructions that take one controller from its shadow to an image. */
final class Planner {
    /**
     * What to send.
     *
     * @param writes how many of the instructions write memory or lead up to that; the rest set the cursor and the switch
     * @param cells how many cells they write to
     */
    record Plan(List<Instruction> instructions, int writes, int cells) {}

    private static final int OFF_GLASS = -2;

    private final Geometry geometry;
    private final Font font;
    private final int controller;
    private final Image image;
    private final Shadow shadow;
    private final List<Instruction> instructions = new ArrayList<>();
    private final BitSet cells = new BitSet();

    private Planner(Geometry geometry, Font font, int controller, Shadow shadow, Image image) {
        this.geometry = geometry;
        this.font = font;
        this.controller = controller;
        this.shadow = shadow.copy();
        this.image = image;
    }

    static Plan plan(Geometry geometry, Font font, int controller, Shadow shadow, Image image) {
        return new Planner(geometry, font, controller, shadow, image).plan();
    }

    private Plan plan() {
        int first = controller * geometry.cellsPerController();
        int[] wanted = new int[128];
        Arrays.fill(wanted, OFF_GLASS);
        for (int cell = first; cell < first + geometry.cellsPerController(); cell++) {
            wanted[geometry.address(cell)] = image.codes().get(cell);
        }
        boolean cursor = image.cursor() >= first && image.cursor() < first + geometry.cellsPerController();
        Instruction control = Instruction.displayControl(image.on(), cursor && !image.blink(), cursor && image.blink());

        // The display or the cursor is switched off before the writes and on after them, so no half-drawn state shows.
        if (shadow.control() != Shadow.UNKNOWN && (control.bits() & ~shadow.control()) == 0) {
            setControl(control);
        }
        int staleSlots = staleSlots();
        if (staleSlots != 0) {
            vacate(staleSlots, wanted);
            upload();
        }
        write(wanted);
        int writes = instructions.size();
        if (cursor) {
            moveTo(geometry.address(image.cursor()));
        }
        setControl(control);
        return new Plan(instructions, writes, cells.cardinality());
    }

    private @Nullable Dots glyph(int slot) {
        return image.glyphs().get(controller * font.slots() + slot);
    }

    /** A bit for each slot that needs a new shape. */
    private int staleSlots() {
        int stale = 0;
        for (int slot = 0; slot < font.slots(); slot++) {
            Dots glyph = glyph(slot);
            for (int row = 0; glyph != null && row < font.rows(); row++) {
                stale |= shadow.cgram(font.address(slot, row)) == glyph.row(row) ? 0 : 1 << slot;
            }
        }
        return stale;
    }

    /** Redefining a slot changes every cell that shows it, so those cells first get their new code, or a blank. */
    private void vacate(int staleSlots, int[] wanted) {
        int[] interim = new int[wanted.length];
        for (int address = 0; address < wanted.length; address++) {
            boolean exposed = wanted[address] != OFF_GLASS && shows(shadow.ddram(address), staleSlots);
            interim[address] =
                    !exposed ? OFF_GLASS : shows(wanted[address], staleSlots) ? Image.BLANK : wanted[address];
        }
        write(interim);
    }

    private boolean shows(int code, int slots) {
        return font.slot(code) >= 0 && (slots >> font.slot(code) & 1) != 0;
    }

    private void upload() {
        for (int slot = 0; slot < font.slots(); slot++) {
            Dots glyph = glyph(slot);
            for (int row = 0; glyph != null && row < font.rows(); row++) {
                int address = font.address(slot, row);
                if (shadow.cgram(address) != glyph.row(row)) {
                    if (!shadow.pointsAtCgram(address)) {
                        emit(Instruction.setCgramAddress(address));
                    }
                    emit(Instruction.writeData(glyph.row(row)));
                }
            }
        }
    }

    /**
     * DDRAM is one ring in the order that the address counter takes, so each run of changed cells on that ring costs
     * one address. Going round from the counter saves the first, or at worst moves it to the other part of a run that
     * the counter is in. With the counter elsewhere, the round starts outside any run.
     */
    private void write(int[] wanted) {
        int address = shadow.pointsAtDdram(shadow.addressCounter()) ? shadow.addressCounter() : Shadow.UNKNOWN;
        if (address == Shadow.UNKNOWN) {
            address = 0;
            for (int i = 0; i < Geometry.CAPACITY && differs(wanted, address); i++) {
                address = geometry.after(address);
            }
        }
        for (int i = 0; i < Geometry.CAPACITY; i++) {
            if (differs(wanted, address)) {
                moveTo(address);
                emit(Instruction.writeData(wanted[address]));
                cells.set(address);
            }
            address = geometry.after(address);
        }
    }

    private boolean differs(int[] wanted, int address) {
        return wanted[address] != OFF_GLASS && wanted[address] != shadow.ddram(address);
    }

    private void moveTo(int address) {
        if (!shadow.pointsAtDdram(address)) {
            emit(Instruction.setDdramAddress(address));
        }
    }

    private void setControl(Instruction control) {
        if (shadow.control() != control.bits()) {
            emit(control);
        }
    }

    private void emit(Instruction instruction) {
        instructions.add(instruction);
        shadow.apply(instruction);
    }
}
