package lcdagent.messaging.client;

import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import lcdagent.protocol.Text;
import lcdagent.time.Now;

/**
 * Notices another agent with the same id. The broker keeps only one of them connected, so they take turns, and each
 * finds the other's status on reconnecting. One sighting is not enough: a restored or second broker may hold the status
 * of an earlier run.
 */
final class DuplicateIdDetector {
    /** Longer than the rival's longest back-off. */
    private static final long QUIET = TimeUnit.SECONDS.toNanos(20);

    private final String id;
    private final String instance;
    private final Consumer<String> report;
    private int sessions;
    private int sightings;
    private long clearAt = Now.NEVER;

    DuplicateIdDetector(String id, String instance, Consumer<String> report) {
        this.id = id;
        this.instance = instance;
        this.report = report;
    }

    synchronized void subscribing() {
        sessions++;
    }

    /** Takes the instance of the status that the broker retained when this session began. */
    synchronized void found(String other, long now) {
        if (sessions > 1 && !other.equals(instance)) {
            clearAt = now + QUIET;
            if (++sightings >= 2) {
                report.accept("Another agent, " + Text.quote(other) + ", uses the same id " + id
                        + " and the two disconnect each other; give each display its own id.");
            }
        }
    }

    /** Clears the report once the rival has not been seen for {@link #QUIET}, and returns when to call again. */
    synchronized long review(long now) {
        if (now >= clearAt) {
            clearAt = Now.NEVER;
            sightings = 0;
            report.accept("");
        }
        return clearAt;
    }
}
