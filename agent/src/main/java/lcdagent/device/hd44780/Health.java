package lcdagent.device.hd44780;

/** How a panel is doing. */
public sealed interface Health {
    record Good() implements Health {}

    /** Reading back is configured but has never worked, so the panel is written with fixed timing and unchecked. */
    record Blind() implements Health {}

    /** What is written keeps reading back wrong, and a slower pace is no cure. */
    record Corrupting() implements Health {}

    /** The panel cannot be reached, and is tried again twice a second. */
    record Fault(String cause) implements Health {}
}
