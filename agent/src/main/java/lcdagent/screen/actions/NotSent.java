package lcdagent.screen.actions;

import lcdagent.template.running.Outcome;

/** An action did nothing. */
public final class NotSent extends Exception {

    private final String why;

    /** The reason is for the glass, so 16 characters at best, such as "No broker". */
    public NotSent(String why) {
        super(why, null, false, false);
        this.why = why;
    }

    /** For a template whose outcome was not complete. */
    static NotSent after(Outcome outcome) {
        return new NotSent(outcome instanceof Outcome.Lacking ? "No reading" : "Template failed");
    }

    public String why() {
        return why;
    }
}
