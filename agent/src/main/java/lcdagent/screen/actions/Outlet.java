package lcdagent.screen.actions;

import lcdagent.protocol.Gesture;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * Takes the requests that a display's buttons and menu make of the outside world. No method may block. A request that
 * cannot be sent now must fail, and must not be kept until a lost connection returns.
 */
public interface Outlet {
    /**
     * Starts to carry out a request. If the request fails later, the outlet tells the core with an event.
     *
     * @param reportedBy the value that reports the state of the menu setting being changed; null for other requests
     */
    void send(Request request, @Nullable String reportedBy, Now now) throws NotSent;

    /**
     * Returns whether an earlier request is still under way. A held button then skips a repeat, so that no backlog runs
     * on after its release. A call to Home Assistant counts only until it has arrived, since a script may run for
     * hours.
     */
    boolean isBusy();

    /** Publishes a button's gesture as an event. A lost event is a failure only if the gesture does nothing else. */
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
