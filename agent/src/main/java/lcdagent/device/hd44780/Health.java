package lcdagent.device.hd44780;

/** How a panel is doing. */
public sealed interface Health {
    record Good() implements Health {}

    /** Reads were asked for but have never worked, so it is drawn blind with fixed timing. */
    record Blind() implements Health {}

    /** What is written keeps reading back wrong, and a slower pace is no cure. */
    record Corrupting() implements Health {}

    /** It cannot be reached, and is tried again twice a second. */
    record Fault(String cause) implements Health {}
}
