package lcdagent.screen.actions;

import lcdagent.protocol.Gesture;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** The way out of a display. No method may block, and nothing may be kept until a lost link returns. */
public interface Outlet {
    /**
     * Starts the request on its way. Should it fail later, the outlet tells the core with an event.
     *
     * @param reportedBy the value that reports the menu item that this request sets; otherwise null
     */
    void send(Request request, @Nullable String reportedBy, Now now) throws NotSent;

    /**
     * Whether an earlier request is still under way. A held button then skips a repeat, so that it stops when let go. A
     * call to Home Assistant counts only until it has arrived, since a script may run for hours.
     */
    boolean isBusy();

    /** Publishes the gesture's event. Its loss is a failure only if the event is all that the gesture does. */
    void report(String button, Gesture gesture, boolean eventOnly);

    /** An outlet that drops every request, for a display whose keys are not in use. */
    Outlet NONE = new Outlet() {
        @Override
        public void send(Request request, @Nullable String reportedBy, Now now) {}

        @Override
        public boolean isBusy() {
            return false;
        }

        @Override
        public void report(String button, Gesture gesture, boolean eventOnly) {}
    };
}
