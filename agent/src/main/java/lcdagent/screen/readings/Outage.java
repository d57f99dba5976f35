package lcdagent.screen.readings;

import lcdagent.time.Now;

/**
 * A period without a working connection to Home Assistant.
 *
 * @param since when the outage began, in monotonic nanoseconds
 * @param detail a sentence for the status; empty while the outage may still be a quick restart
 */
public record Outage(long since, String detail) {
    public static final Outage NONE = new Outage(Now.NEVER, "");
}
