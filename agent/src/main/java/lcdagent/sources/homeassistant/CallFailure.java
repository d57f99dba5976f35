package lcdagent.sources.homeassistant;

/**
 * Why a call of one of Home Assistant's actions failed.
 *
 * @param brief a word or two to show on the display
 * @param sentence the full explanation, for the log
 */
public record CallFailure(String brief, String sentence) {
    public static CallFailure notConnected(String action) {
        return new CallFailure("Not connected", action + " was not sent, since Home Assistant is not connected.");
    }

    static CallFailure refused(String action, String error) {
        return new CallFailure("Refused", "Home Assistant refused " + action + " (" + error + ").");
    }

    static CallFailure unconfirmed(String action, String reason) {
        return new CallFailure("No answer", action + " was not confirmed. " + reason);
    }
}
