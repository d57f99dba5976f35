package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadIT {
    private final TestBroker broker = new TestBroker();
    private Peer peer;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        peer = new Peer(broker.start().access(), "lcd/#");
    }

    @AfterEach
    void stop() {
        peer.close();
        broker.close();
    }

    private String yaml(String... displays) {
        return "mqtt: {url: %s}\ndisplays:\n".formatted(broker.url())
                + Stream.of(displays)
                        .map(keys -> "  - {size: 16x2, simulated: true, " + keys + "}\n")
                        .collect(Collectors.joining());
    }

    @Test
    void pagesValuesGlyphsAndMenusChangeWithNoBlankAndNoOffline() throws Exception {
        peer.retain("room", "{\"t\": 21, \"h\": 48}");
        peer.retain("new", "fresh");
        try (Running running = new Running(
                folder, yaml("id: a, values: {live: live, v: {topic: room, field: t}}, pages: {main: '{live} {v}'}"))) {
            peer.awaitLast("lcd/a/availability", "online");
            peer.send("live", "kept");
            peer.send("lcd/a/set/line/2", "published");
            running.awaitGlass("a", "kept 21", "published");
            running.module("a").takeTraffic();

            running.reload(
                    folder,
                    yaml(
                            "id: a, values: {live: live, v: {topic: room, field: h}, n: new}, pages: {main: '{live} {v} {n}'}, remote_buttons: true, menu: [Hello]"));
            running.awaitGlass("a", "kept 48 fresh", "published");
            assertThat(running.module("a").takeTraffic().executionNanos)
                    .as("less than a Clear, or than writing it all")
                    .isLessThan(1_300_000);
            peer.send("lcd/a/set/button", "select");
            running.awaitGlass("a", ">Hello", "");

            running.reload(folder, yaml("id: a, pages: {main: X}, glyphs: {x: {char: X, rows: [1]}}"));
            peer.send("live", "no longer read");
            running.awaitGlass("a", "\0", "published");
            peer.awaitLast("lcd/a/status", "\"state\":\"ok\"", "\"values\":{}");
            assertThat(peer.all("lcd/a/availability")).containsOnly("online");
        }
    }

    @Test
    void aReloadDoesNotBringBackARetainedReading() throws Exception {
        peer.retain("door", "{\"state\": \"closed\", \"battery\": 90}");
        String state = "state: {topic: door, field: state}";
        try (Running running =
                new Running(folder, yaml("id: a, values: {%s}, pages: {p: '{state}'}".formatted(state)))) {
            running.awaitGlass("a", "closed", "");
            peer.send("door", "{\"state\": \"open\"}");
            running.awaitGlass("a", "open", "");
            running.reload(
                    folder,
                    yaml("id: a, values: {%s, b: {topic: door, field: battery}}, pages: {p: '{state} {b}'}"
                            .formatted(state)));
            // Only the replay has the battery, so this shows that it has come.
            running.awaitGlass("a", "open 90", "");
        }
    }

    @Test
    void aDisplayWhoseWiringChangedRestartsAloneAndOthersComeAndGo() throws Exception {
        try (Running running = new Running(folder, yaml("id: a", "id: b", "id: c"))) {
            for (String id : List.of("a", "b", "c")) {
                peer.awaitLast("lcd/" + id + "/availability", "online");
            }
            peer.send("lcd/b/set/text", "saved");
            running.awaitGlass("b", "saved", "");

            running.reload(folder, yaml("id: a", "id: b, read_back: true", "id: d, pages: {main: New}"));
            peer.awaitLast("lcd/b/status", "\"timing\":\"measured\"");
            peer.awaitLast("lcd/b/availability", "online");
            running.awaitGlass("b", "saved", "");
            running.awaitGlass("d", "New", "");
            peer.awaitLast("lcd/c/availability", "offline");
            assertThat(peer.all("lcd/b/availability")).contains("offline");
            assertThat(peer.all("lcd/a/availability")).containsOnly("online");
        }
    }

    /** Left to finish, the attempt would take the session from its successor, and acknowledge what waits in it. */
    @Test
    void aRestartEndsAnAttemptToConnect() throws Exception {
        try (ServerSocket slow = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                Running running = new Running(
                        folder, yaml("id: a").replace(broker.url(), "mqtt://127.0.0.1:" + slow.getLocalPort()));
                Socket attempt = slow.accept()) {
            InputStream in = attempt.getInputStream();
            in.skipNBytes(1);
            in.skipNBytes(in.read());
            running.reload(folder, yaml("id: a"));
            peer.awaitLast("lcd/a/availability", "online");
            assertThatThrownBy(() -> {
                        attempt.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
                        in.skipNBytes(1);
                    })
                    .as("no SUBSCRIBE after a late CONNACK")
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void aStoppedAgentIsNotTakenForAStuckOne() {
        Running running = new Running(folder, yaml("id: a"));
        running.close();
        assertThat(running.agent().stalled(Duration.ofSeconds(15))).isEmpty();
    }

    @Test
    void sighupReloadsAndABadFileLeavesTheOldOneRunning() throws Exception {
        Path file = folder.resolve("config.yaml");
        Files.writeString(file, "state_dir: .\n" + yaml("id: a, pages: {main: One}"));
        try (Launched agent = new Launched("run", "--config", file.toString())) {
            peer.awaitLast("lcd/a/screen", "One");
            hangUp(agent, file, "id: a, pages: {main: '{{ nobody }}'}");
            peer.awaitLast("lcd/a/status", "degraded", "the old one runs on", "config.yaml:4");
            agent.awaitOutput("config.yaml:4", "nobody");
            assertThat(peer.last("lcd/a/status"))
                    .as("the file's words, which may be secret")
                    .doesNotContain("nobody");
            assertThat(peer.last("lcd/a/screen")).contains("One");
            hangUp(agent, file, "id: a, pages: {main: '{{ 1 + 1 }} now'}");
            peer.awaitLast("lcd/a/screen", "2 now");
            peer.awaitLast("lcd/a/status", "\"state\":\"ok\"");
            assertThat(peer.all("lcd/a/availability")).containsOnly("online");
        }
    }

    private void hangUp(Launched agent, Path file, String display) throws Exception {
        Files.writeString(file, "state_dir: .\n" + yaml(display));
        assertThat(new ProcessBuilder("sh", "-c", "kill -HUP " + agent.process().pid())
                        .start()
                        .waitFor())
                .isZero();
    }
}
