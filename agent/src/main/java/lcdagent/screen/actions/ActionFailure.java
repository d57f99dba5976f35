package lcdagent.screen.actions;

/**
 * What the glass says about an action that went wrong.
 *
 * @param began whether the action was started, and so may have had an effect
 * @param why 16 characters at best, such as "No broker"
 */
public record ActionFailure(boolean began, String why) {
    public static ActionFailure notSent(String why) {
        return new ActionFailure(false, why);
    }

    public static ActionFailure failed(String why) {
        return new ActionFailure(true, why);
    }

    /** "Not sent" invites a second press, so it is only said when nothing has happened. */
    public String heading() {
        return began ? "Failed" : "Not sent";
    }
}
