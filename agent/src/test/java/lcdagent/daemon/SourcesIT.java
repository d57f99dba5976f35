package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sources in the whole agent, with and without a broker. */
class SourcesIT {
    @TempDir
    Path folder;

    private static String display(String values, String row) {
        return "displays: [{id: d, size: 16x2, simulated: true, offline_mark_after: 0.01, values: {%s}, pages: {main: ['%s', end]}}]"
                .formatted(values, row);
    }

    @Test
    void withNoBrokerThePagesShowAndAReloadKeepsWhatDidNotChange() throws Exception {
        Files.writeString(folder.resolve("f"), "file\n");
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        try (WebServer web = new WebServer(WebServer.ok("{\"t\": 21.5}"))) {
            String values = "u: {url: '%s', field: t, every: 1h}, f: {file: f}, ".formatted(web.url("/"));
            try (Running running = new Running(folder, display(values + "c: {command: echo one}", "{u} {f} {c}"))) {
                running.awaitGlass("d", "21.5 file one", "end");
                assertThat(Thread.getAllStackTraces().keySet())
                        .noneMatch(thread ->
                                !before.contains(thread) && thread.getName().matches("(?i)mqtt.*"));
                running.reload(folder, display(values + "c: {command: sleep 0.3; echo two}", "{c} {u} {f}"));
                running.awaitGlass("d", "two 21.5 file", "end");
                assertThat(web.requests).hasSize(1);
            }
        }
    }

    @Test
    void theStatusTellsASourcesTroubleAndAnAskIsAnswered() throws Exception {
        Topics topics = Topics.of("d");
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), topics.status(), "plug/get");
                WebServer web = new WebServer(WebServer.ok("7"))) {
            String values =
                    "u: {url: '%s', every: 0.5, stale_after: 0}, w: {topic: plug/watts, ask: {publish: plug/get, payload: now}}"
                            .formatted(web.url("/?key=secret"));
            String mqtt = "mqtt: {url: '" + broker.url() + "'}\n";
            try (Running running = new Running(folder, mqtt + display(values, "{u} {w}"))) {
                Eventually.holds(() -> assertThat(peer.last("plug/get")).isEqualTo("now"));
                peer.send("plug/watts", "60");
                running.awaitGlass("d", "7 60", "end");
                web.answer = WebServer.answer("500 No", "");
                Eventually.holds(() -> assertThat(peer.last(topics.status())).contains("answers 500; check its log."));
                assertThat(peer.last(topics.status())).doesNotContain("secret");
                assertThat(running.glass("d")).startsWith("7 60");
                peer.send(topics.set("text"), "published");
                running.awaitGlass("d", "published", "");
            }
            // Without the broker, nobody could remove that text.
            try (Running running = new Running(folder, display("", "mine"))) {
                running.awaitGlass("d", "mine", "end");
            }
        }
    }
}
