package lcdagent.fleet;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Refusal;
import org.jspecify.annotations.Nullable;

/** One look at what the broker retains about displays, for a tool that runs once. */
public record Survey(Access access, String prefix) {
    /** A broker does not mark the end of its retained messages, so this much silence counts as the end. */
    public static final Duration QUIET = Duration.ofMillis(700);

    private static final Duration STEP = Duration.ofMillis(20);
    private static final int MOST_OFFERED = 20;

    /** One display, or with null all of them. Throws a {@link Refusal} if this login may not look. */
    public List<Member> take(@Nullable String id) throws BrokerException, InterruptedException {
        Fleet fleet = new Fleet(prefix, id);
        try (Session session = Session.openAny(access, Session.Identity.passing("status"), fleet)) {
            fleet.readRetained(session);
            long parts = 0;
            long since = System.nanoTime();
            while (System.nanoTime() - since < QUIET.toNanos() && (id == null || parts < 3)) {
                Thread.sleep(STEP);
                long now = retainedParts(fleet.snapshot().members());
                since = now > parts ? System.nanoTime() : since;
                parts = Math.max(parts, now);
            }
            session.disconnect();
        }
        Fleet.Snapshot snapshot = fleet.snapshot();
        if (snapshot.members().isEmpty() && !snapshot.problem().isEmpty()) {
            throw new Refusal(snapshot.problem());
        }
        return snapshot.members();
    }

    private static long retainedParts(List<Member> members) {
        return members.stream()
                .flatMap(member -> Backfill.KINDS.stream().filter(kind -> !member.lacks(kind)))
                .count();
    }

    /** For an id that did not answer, says that the display is offline, or which ids exist; else empty. */
    public String explainSilence(String id) throws InterruptedException {
        List<Member> members;
        try {
            members = take(null);
        } catch (BrokerException | Refusal mayNotLook) {
            return "";
        }
        for (Member member : members) {
            if (member.id().equals(id)) {
                return Boolean.FALSE.equals(member.online()) ? id + " is offline." : "";
            }
        }
        List<String> ids = members.stream()
                .map(Member::id)
                .sorted(Comparator.comparingInt(other -> -sharedStart(id, other)))
                .limit(MOST_OFFERED)
                .toList();
        return ids.isEmpty()
                ? ""
                : "The displays under " + prefix + "/ are " + String.join(", ", ids)
                        + (members.size() > ids.size() ? " and " + (members.size() - ids.size()) + " more." : ".");
    }

    private static int sharedStart(String one, String other) {
        int length = 0;
        while (length < one.length() && one.regionMatches(true, length, other, length, 1)) {
            length++;
        }
        return length;
    }
}
