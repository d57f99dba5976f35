package lcdagent.device.hd44780;

import lcdagent.glass.Font;

/** The sequences that bring a controller from any state to known modes. Each needs cautious pacing. */
final class Sequences {
    private static final long POWER_ON = 45_000_000;

    private final PanelSpec spec;
    private final boolean eightBit;
    private final Instruction functionSet;

    Sequences(PanelSpec spec, int width) {
        this.spec = spec;
        eightBit = width == 8;
        functionSet = Instruction.functionSet(
                eightBit,
                spec.geometry().twoLines(),
                spec.font() == Font.F5X11,
                spec.model() instanceof Model.Ws0010 oled ? oled.fontTable() : 0);
    }

    /** Waits out a power-on reset, or a Clear that someone else began. */
    void awaitPower(Controller controller) {
        controller.pause(POWER_ON);
    }

    /** Hitachi's initialising by instruction. The ST7066U sheets' shorter flow misses a chip left in mid-byte. */
    void initialise(Controller controller) {
        awaitPower(controller);
        if (spec.model() instanceof Model.Ws0010) {
            synchroniseOled(controller);
        } else {
            controller.strobe(0x30, true);
            controller.strobe(0x30, false);
            controller.strobe(0x30, false);
            if (!eightBit) {
                controller.strobe(0x20, false);
            }
        }
        setFunction(controller);
        controller.send(Instruction.displayControl(false, false, false));
        controller.send(Instruction.CLEAR_DISPLAY);
        controller.send(Instruction.entryModeSet(true, false));
    }

    /** Restores the bus width, the nibble phase, the modes and the shift. On a healthy panel nothing visible changes. */
    void realign(Controller controller) {
        controller.shadow().forgetRegisters();
        if (spec.model() instanceof Model.Ws0010) {
            synchroniseOled(controller);
        } else if (eightBit) {
            // A chip that has fallen into 4-bit mode needs up to three function sets to return to 8-bit mode.
            controller.strobe(functionSet.bits(), true);
            controller.strobe(functionSet.bits(), false);
            controller.strobe(functionSet.bits(), false);
        } else {
            realignNibbles(controller);
        }
        setFunction(controller);
        controller.send(Instruction.entryModeSet(true, false));
        controller.send(Instruction.RETURN_HOME);
    }

    /**
     * Hitachi's 3, 3, 3, 2 would take a healthy chip through one-line mode. These nibbles are, to a chip in step, its
     * own function set and the addresses 43 and 42. A chip out of step pairs two of them as 3C, which puts it in 8-bit mode,
     * where the last nibble alone brings it back in step. The first completes any pending nibble as X2, which is at
     * worst a Return Home and never a Clear.
     */
    private void realignNibbles(Controller controller) {
        controller.strobe(0x20, true);
        controller.strobe(functionSet.bits() << 4 & 0xF0, false);
        for (int nibble : new int[] {0xC0, 0x30, 0xC0, 0x20}) {
            controller.strobe(nibble, false);
        }
    }

    /** The WS0010 has its own way: five zero nibbles, then a 2, which may pair with the last as Return Home. */
    private void synchroniseOled(Controller controller) {
        for (int i = 0; i < 5; i++) {
            controller.strobe(0x00, false);
        }
        if (!eightBit) {
            controller.strobe(0x20, true);
        }
    }

    private void setFunction(Controller controller) {
        controller.send(functionSet);
        if (spec.model() instanceof Model.Ws0010) {
            controller.send(Instruction.cursorOrDisplayShift(false, true, 0b11)); // 17: character mode, power on
        }
    }
}
