package lcdagent.fleet.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.stream.JsonWriter;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.Member;

/** Server-sent events for one page: the whole fleet first, and then only the parts that changed. */
final class EventStream {
    /** Changes within this time are sent together. A page that reads slowly skips states, so no queue builds up. */
    private static final Duration GAP = Duration.ofMillis(200);
    /** Only a write shows that a page has closed, and the page takes silence to mean that the console has stopped. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private final Fleet fleet;
    private final Writer out;
    /** In the order of their ids. */
    private List<Member> sent = List.of();

    EventStream(Fleet fleet, OutputStream out) {
        this.fleet = fleet;
        this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }

    /** Runs until the page is closed. */
    void run() throws IOException, InterruptedException {
        long seen = -1;
        while (true) {
            Fleet.Snapshot snapshot = fleet.await(seen, HEARTBEAT);
            write(snapshot);
            seen = snapshot.revision();
            Thread.sleep(GAP);
        }
    }

    /** One display at a time, since whole events for many pages would not fit the heap. */
    void write(Fleet.Snapshot snapshot) throws IOException {
        out.write("data: ");
        JsonWriter json = new JsonWriter(out);
        json.beginObject().name("problem").value(snapshot.problem());
        json.name("changed").beginArray();
        List<String> removed = new ArrayList<>();
        int next = 0;
        for (Member member : snapshot.members()) {
            while (next < sent.size() && sent.get(next).id().compareTo(member.id()) < 0) {
                removed.add(sent.get(next++).id());
            }
            Member before = next < sent.size() && sent.get(next).id().equals(member.id()) ? sent.get(next++) : null;
            if (before == null || before.revision() != member.revision()) {
                JsonObject change = PageJson.change(before, member);
                if (!change.isEmpty()) {
                    change.addProperty("id", member.id());
                    json.jsonValue(change.toString());
                }
            }
        }
        sent.subList(next, sent.size()).forEach(member -> removed.add(member.id()));
        json.endArray().name("removed").beginArray();
        for (String id : removed) {
            json.value(id);
        }
        json.endArray().endObject();
        out.write("\n\n");
        out.flush();
        sent = snapshot.members();
    }
}
