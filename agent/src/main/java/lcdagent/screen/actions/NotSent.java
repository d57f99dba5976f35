package lcdagent.screen.actions;

import lcdagent.template.running.Outcome;

/** Thrown when an action could not be started, and so has had no effect. */
public final class NotSent extends Exception {

    private final String why;

    /** Takes the reason that the display will show, such as "No broker". The reason should fit in 16 characters. */
    public NotSent(String why) {
        super(why, null, false, false);
        this.why = why;
    }

    /** Returns the exception for an action whose template failed or lacked a reading. */
    static NotSent after(Outcome outcome) {
        return new NotSent(outcome instanceof Outcome.Lacking ? "No reading" : "Template failed");
    }

    public String why() {
        return why;
    }
}
