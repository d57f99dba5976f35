package lcdagent.screen.actions;

/**
 * What the display says about an action that went wrong.
 *
 * @param began whether the action was started, and so may have had an effect
 * @param why the reason, such as "No broker", which should fit in 16 characters
 */
public record ActionFailure(boolean began, String why) {
    public static ActionFailure notSent(String why) {
        return new ActionFailure(false, why);
    }

    public static ActionFailure failed(String why) {
        return new ActionFailure(true, why);
    }

    /**
     * Returns the failure's heading. "Not sent" invites a second press, so it is used only if the action never began.
     */
    public String heading() {
        return began ? "Failed" : "Not sent";
    }
}
