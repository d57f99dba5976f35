package lcdagent.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Collectors;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.Member;

/** Server-sent events for one page: the whole fleet first, and then only the displays that changed. */
record EventStream(Fleet fleet, OutputStream out) {
    /** Changes within this are sent together. */
    private static final Duration GAP = Duration.ofMillis(200);
    /** Writing is the only way to find that a page has gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    /** Runs until the page goes. */
    void run() throws IOException, InterruptedException {
        Set<String> known = Set.of();
        long seen = -1;
        while (true) {
            Fleet.Snapshot snapshot = fleet.await(seen, HEARTBEAT);
            Set<String> present = snapshot.members().stream().map(Member::id).collect(Collectors.toSet());
            JsonArray changed = new JsonArray();
            for (Member member : snapshot.members()) {
                if (member.revision() > seen) {
                    changed.add(PageJson.member(member));
                }
            }
            JsonArray removed = new JsonArray();
            known.stream().filter(id -> !present.contains(id)).forEach(removed::add);
            JsonObject event = new JsonObject();
            event.addProperty("first", seen < 0);
            event.addProperty("problem", snapshot.problem());
            event.add("changed", changed);
            event.add("removed", removed);
            out.write(("data: " + event + "\n\n").getBytes(UTF_8));
            out.flush();
            known = present;
            seen = snapshot.revision();
            Thread.sleep(GAP);
        }
    }
}
