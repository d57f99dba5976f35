package lcdagent.device.keys;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Turns contacts into keys. Several may share a name, and that key is down while any of them is closed. */
public final class Contacts {
    private final KeyListener listener;
    private final Map<String, Set<Object>> closed = new HashMap<>();

    public Contacts(KeyListener listener) {
        this.listener = listener;
    }

    synchronized void set(String name, Object contact, boolean isClosed) {
        Set<Object> holding = closed.computeIfAbsent(name, _ -> new HashSet<>());
        boolean wasDown = !holding.isEmpty();
        if (isClosed) {
            holding.add(contact);
        } else {
            holding.remove(contact);
        }
        if (wasDown == holding.isEmpty()) {
            listener.key(name, !wasDown);
        }
    }

    /** The contact can no longer be read. */
    synchronized void lose(String name, Object contact) {
        Set<Object> holding = closed.get(name);
        if (holding != null && holding.remove(contact) && holding.isEmpty()) {
            listener.cancel(name);
        }
    }

    void sensed(KeyWiring.Key sensor, boolean on) {
        listener.sensed(sensor, on);
    }

    void turn(int detents) {
        if (detents != 0) {
            listener.turn(detents);
        }
    }
}
