package lcdagent.device.keys;

/** Hears a display's keys, sensors and knob. The methods are called from any thread, and must not block. */
public interface KeyListener {
    KeyListener DEAF = new KeyListener() {
        @Override
        public void key(String name, boolean down) {}

        @Override
        public void turn(int detents) {}
    };

    /** The key has gone down or come up. The contact has stopped bouncing, and downs and ups alternate. */
    void key(String name, boolean down);

    /** A key that was down can no longer be read. The key counts as up from now on, but was not released. */
    default void cancel(String name) {}

    /** Gives a sensor's level, when its line has been opened and at each change. */
    default void sensed(KeyWiring.Key sensor, boolean on) {}

    /** A sensor's line cannot be read, for the reason in the sentence. The next {@link #sensed} ends the failure. */
    default void sensorFailed(KeyWiring.Key sensor, String sentence) {}

    /** The knob has turned by this many detents; clockwise is positive. */
    void turn(int detents);
}
