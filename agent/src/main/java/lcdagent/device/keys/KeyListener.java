package lcdagent.device.keys;

/** Hears a display's keys and knob. It is called from any thread, and must not wait. */
public interface KeyListener {
    KeyListener DEAF = new KeyListener() {
        @Override
        public void key(String name, boolean down) {}

        @Override
        public void turn(int detents) {}
    };

    /** The key has gone down or come up. It has stopped bouncing, and the two alternate. */
    void key(String name, boolean down);

    /** The knob has turned by this many detents; clockwise is positive. */
    void turn(int detents);
}
