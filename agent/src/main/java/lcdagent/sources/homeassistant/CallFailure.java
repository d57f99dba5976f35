package lcdagent.sources.homeassistant;

/**
 * Why an action did nothing.
 *
 * @param brief for the glass
 * @param sentence for the log
 */
public record CallFailure(String brief, String sentence) {
    public static CallFailure notConnected(String action) {
        return new CallFailure("Not connected", action + " was not sent, since Home Assistant is not connected.");
    }
}
