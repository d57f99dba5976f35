package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import lcdagent.testing.WebServer;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code preview --live} in a real terminal, which is tmux, and in a pipe. */
class LivePreviewToolsIT {
    private static final String DISPLAY = "displays:\n  - id: d\n    size: 16x2\n    simulated: true\n";

    @TempDir
    Path folder;

    private Path save(String yaml) throws IOException {
        return Files.writeString(folder.resolve("c.yaml"), yaml);
    }

    /** A tmux server of its own. The shell prints a line, runs the preview, and then compares the terminal's settings. */
    private final class Terminal implements AutoCloseable {
        Terminal(int columns, int rows) throws IOException {
            String script = """
                    trap : INT; echo Earlier output; before=$(stty -g)
                    JAVA_HOME="$1" "$2" preview --live -c c.yaml
                    echo "Status $?"; [ "$before" = "$(stty -g)" ] && echo Same settings; exec cat""";
            tmux(
                    "new-session",
                    "-d",
                    "-x",
                    "" + columns,
                    "-y",
                    "" + rows,
                    "-c",
                    folder.toString(),
                    "sh",
                    "-c",
                    script,
                    "sh",
                    System.getProperty("java.home"),
                    Launched.ROOT.resolve("bin/lcd-agent").toString());
        }

        String tmux(String... words) throws IOException {
            Process process = new ProcessBuilder(Stream.concat(
                                    Stream.of("tmux", "-u", "-f", "/dev/null", "-S", folder + "/tmux"),
                                    Stream.of(words))
                            .toList())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue()).as(output).isZero();
            return output;
        }

        String screen() throws IOException {
            return tmux("capture-pane", "-p");
        }

        void await(String... parts) {
            Eventually.holds(() -> assertThat(screen()).contains(parts));
        }

        @Override
        public void close() throws IOException {
            tmux("kill-server");
        }
    }

    @Test
    void itFollowsEverySourceAndEachSaveAndGivesTheTerminalBack() throws Exception {
        Files.writeString(folder.resolve("probe"), "18\n");
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access());
                WebServer web = new WebServer(WebServer.ok("{\"wind\": 4}"));
                StandIn home = new StandIn().set("sensor.outside", "12.3")) {
            String values =
                    home.yaml() + "mqtt: {url: '" + broker.url() + "'}\n" + DISPLAY + """
                        values:
                          room: room
                          wind: {url: "%s", field: wind, every: 1h}
                          probe: {file: probe}
                          vpn: {command: echo up}
                          outside: {entity: sensor.outside}
                          broken: {command: echo No such unit >&2; exit 3}
                    """.formatted(web.url("/now"));
            Path file = save(values + "    pages: {a: ['{room} {wind} {probe}', '{vpn} {outside}']}\n");
            try (Terminal terminal = new Terminal(120, 30)) {
                terminal.await("│-- 4 18         │", "│up 12.3         │", "room: waiting for a message on room");
                terminal.await("broken: The command", "No such unit");
                Eventually.holds(() -> {
                    peer.send("room", "\033[2J\033]2;title\007");
                    assertThat(terminal.screen()).contains("room = ");
                });
                assertThat(terminal.tmux("display-message", "-p", "#{pane_title}"))
                        .isNotEqualTo("title\n");
                peer.send("room", "21");
                home.set("sensor.outside", "9.5");
                terminal.await("│21 4 18         │", "│up 9.5          │");

                save(values + "    pagse: {a: Hello}\n");
                terminal.await("c.yaml:", "pagse");
                assertThat(terminal.screen()).doesNotContain("┌");

                Path renamed =
                        Files.writeString(folder.resolve("new"), values + "    pages: {a: 'Now {room} {wind}'}\n");
                Files.move(renamed, file, StandardCopyOption.ATOMIC_MOVE);
                terminal.await("│Now 21 4        │");
                assertThat(web.requests).hasSize(1);
                assertThat(home.logins()).isOne();

                terminal.tmux("resize-window", "-x", "30", "-y", "6");
                terminal.await("Following c.yaml", "d, page a", "│Now 21 4        │", "lines 1 to 4 of");
                terminal.tmux("send-keys", "Down", "Down", "Down", "Down", "Down");
                terminal.await("room = 21\nwind = 4\n", "lines 6 to 9 of");

                terminal.tmux("resize-window", "-x", "100", "-y", "30");
                terminal.tmux("send-keys", "C-c");
                terminal.await("Earlier output", "Status 0", "Same settings");
                assertThat(terminal.screen()).doesNotContain("Following");
                assertThat(terminal.tmux("display-message", "-p", "#{alternate_on} #{wrap_flag} #{cursor_flag}"))
                        .isEqualTo("0 1 1\n");
            }
        }
    }

    @Test
    void itPublishesNothingAndLeavesTheRunningAgentAlone() throws Exception {
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "#")) {
            String yaml = "mqtt: {url: '" + broker.url() + "'}\n" + DISPLAY + """
                        values: {room: {topic: room, ask: {publish: asked}, every: 1h}}
                        pages: {a: '{room}'}
                    """;
            Path service = Files.createDirectory(folder.resolve("service"));
            peer.retain("room", "20");
            try (Running running = new Running(service, yaml)) {
                peer.awaitLast("lcd/d/availability", "online");
                Eventually.holds(() -> assertThat(peer.all("asked")).hasSize(1));
                Path file = save("state_dir: state\n" + yaml);
                try (Launched preview = new Launched("preview", "--live", "-c", file.toString())) {
                    preview.awaitOutput("│20              │");
                    peer.send("room", "21");
                    preview.awaitOutput("│21              │");
                    assertThat(preview.output()).doesNotContain("\033").containsOnlyOnce("│20 ");
                    // A will would be sent now.
                    preview.process().destroyForcibly().waitFor();
                }
                peer.send("room", "22");
                running.awaitGlass("d", "22", "");
                peer.awaitLast("room", "22");
                assertThat(peer.all("lcd/d/availability")).isEqualTo(List.of("online"));
                assertThat(peer.all("asked")).hasSize(1);
                assertThat(folder.resolve("state")).doesNotExist();
            }
        }
    }

    @Test
    void aBrokerThatIsAwayIsNamedUntilItComes() throws Exception {
        try (TestBroker broker = new TestBroker()) {
            Path file = save("mqtt: {url: '" + broker.url() + "'}\n" + DISPLAY + "    values: {room: room}\n");
            try (Launched preview = new Launched("preview", "--live", "-c", file.toString())) {
                Eventually.holds(() -> assertThat(preview.output()).containsPattern("(?m)^room: .*" + broker.port()));
                broker.start();
                Eventually.holds(() -> assertThat(preview.output()).endsWith("room: waiting for a message on room\n"));
            }
        }
    }

    @Test
    void stoppingEndsACommandThatIsStillRunning() throws Exception {
        Path file = save(DISPLAY + "    values: {slow: {command: [sleep, '600'], timeout: 10m}}\n");
        try (Launched preview = new Launched("preview", "--live", "-c", file.toString())) {
            preview.awaitOutput("slow: waiting for a command");
            Eventually.holds(() -> assertThat(preview.process().descendants())
                    .anyMatch(child -> child.info().command().orElse("").endsWith("/sleep")));
            List<ProcessHandle> children = preview.process().descendants().toList();
            preview.process().destroy();
            preview.exits(0);
            assertThat(children).noneMatch(ProcessHandle::isAlive);
        }
    }

    @Test
    void samplesAndAMissingFileAreRefusedAtOnce() {
        assertThat(InThisJvm.run(2, new byte[0], "preview", "--live", "--at", "7:30"))
                .contains("leave it out");
        assertThat(InThisJvm.run(78, new byte[0], "preview", "--live", "-c", folder + "/none.yaml"))
                .contains("does not exist");
    }
}
