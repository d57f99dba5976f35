package lcdagent.device.dimming;

/** Sets a backlight's brightness. A dimmer keeps no file open, and the light stays as it was last set. */
public interface Dimmer {
    /** From 0 to 100. Throws a {@code BusException} that says what to do. */
    void set(int percent);
}
