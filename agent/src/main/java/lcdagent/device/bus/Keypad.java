package lcdagent.device.bus;

import java.util.List;

/** The keys on a plate's expander. Any thread may read them. */
public interface Keypad {
    /** By bit. The plate's own words are select, right, down, up and left. */
    List<String> NAMES = List.of("select", "select", "next", "previous", "back");

    String RIGHT = "right";

    /** The same, for a configuration that gives the right key a use of its own. */
    List<String> NAMES_WITH_RIGHT = List.of("select", RIGHT, "next", "previous", "back");

    /** The expander has stopped answering or lost power. It is told once; then no key is down until it is back. */
    int LOST = -1;

    /** A bit for each key that is down, or {@link #LOST}. */
    int pressed();
}
