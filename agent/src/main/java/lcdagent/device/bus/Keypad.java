package lcdagent.device.bus;

import java.util.List;

/** The keys on a plate's expander. Any thread may read them. */
public interface Keypad {
    /** The keys' names by bit. The plate labels them select, right, down, up and left. */
    List<String> NAMES = List.of("select", "select", "next", "previous", "back");

    String RIGHT = "right";

    /** The same, for a configuration that gives the right key a use of its own. */
    List<String> NAMES_WITH_RIGHT = List.of("select", RIGHT, "next", "previous", "back");

    /** Returned once when the expander stops answering or loses power. No key is down until it recovers. */
    int LOST = -1;

    /** A bit for each key that is down, or {@link #LOST}. */
    int pressed();
}
