package lcdagent.device.hd44780;

/** A kind of controller. */
public sealed interface Model {
    /** Also the HD44780 and its other LCD clones. */
    record St7066u() implements Model {}

    /** Winstar's OLED controller, which holds all its ROMs and is told which to use. */
    record Ws0010(int fontTable) implements Model {}
}
