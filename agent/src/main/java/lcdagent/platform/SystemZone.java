package lcdagent.platform;

import java.util.TimeZone;

/** The system's time zone, which Java reads once and keeps. */
public final class SystemZone {
    private static final String PROPERTY = "user.timezone";

    /** As given on Java's command line, or empty. Java later puts what it found in the same property. */
    private final String given = System.getProperty(PROPERTY, "");

    /** Has Java ask the system again. This object must be older than the first use of the zone. */
    public void refresh() {
        System.setProperty(PROPERTY, given);
        TimeZone.setDefault(null);
    }
}
