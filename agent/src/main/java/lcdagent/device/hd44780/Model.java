package lcdagent.device.hd44780;

/** A kind of controller. */
public sealed interface Model {
    /** Also the HD44780 and its other LCD clones. */
    record St7066u() implements Model {}

    /**
     * Winstar's OLED controller, which holds all its ROMs and is told which to use.
     *
     * @param resync whether periodic repair resynchronises it too, which is reported to swap the rows of some
     */
    record Ws0010(int fontTable, boolean resync) implements Model {}
}
