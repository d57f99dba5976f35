package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands beside the daemon, run as a user would. */
class CommandsIT {
    private static TestBroker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = new TestBroker().start();
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    private static String send(int status, String... args) {
        return InThisJvm.run(
                status,
                new byte[0],
                Stream.concat(Stream.of("send", "--url", broker.url()), Stream.of(args))
                        .toArray(String[]::new));
    }

    @Test
    void sendWaitsForTheResult() throws Exception {
        try (Peer peer = new Peer(broker.access(), "lcd/s/availability");
                Running running = Running.one(folder, "url: " + broker.url(), "s", "groups: [g]")) {
            peer.awaitLast("lcd/s/availability", "online");
            assertThat(Launched.run(0, "send", "--url", broker.url(), "s", "@home", "21°C"))
                    .isEmpty();
            send(0, "--line", "2", "--timeout", "1e30", "g", "group");
            assertThat(running.glass("s")).containsExactly("@home 21\u00DFC", "group");

            Path frame = Files.write(
                    folder.resolve("f.json"), "\uFEFF{\"lines\": [\"from a file\"],\r\n\"ref\": 1}".getBytes(UTF_16LE));
            send(0, "--frame", frame.toString(), "s");
            try (Launched piped = new Launched("send", "--url", broker.url(), "--line", "2", "s")) {
                try (OutputStream in = piped.process().getOutputStream()) {
                    in.write("piped\n".getBytes(UTF_8));
                }
                piped.exits(0);
            }
            assertThat(running.glass("s")).containsExactly("from a file", "piped");

            assertThat(send(
                            1,
                            "--frame",
                            Files.createFile(folder.resolve("empty.json")).toString(),
                            "s"))
                    .contains("is empty");
            send(0, "s", "-5", "-5.5°C");
            assertThat(send(2, "s", "-power off")).contains("-power off", "--power");
            assertThat(send(2, "s", "--notfy", "x")).contains("There is no option \"--notfy\"");
            assertThat(running.glass("s")).containsExactly("-5 -5.5\u00DFC", "");
            send(0, "s", "--", "--notfy");
            assertThat(running.glass("s")).containsExactly("--notfy", "");
            assertThat(Launched.run(1, "send", "--url", broker.url(), "--line", "9", "s", "x"))
                    .contains("line 9 is outside");
            assertThat(send(1, "--timeout", "0.3", "nobody", "x")).contains("No display answered");
            assertThat(send(2, "a/b", "x")).contains("cannot be an id");
        }
    }

    @Test
    void watchShowsWhatTheBrokerSaysAsTextOnly() throws Exception {
        try (Peer peer = new Peer(broker.access());
                Launched watch = new Launched("watch", "--url", broker.url(), "w")) {
            peer.retain("lcd/w/availability", "online");
            peer.retain("lcd/w/status", "{\"state\": \"fault\", \"detail\": \"\\u001b]0;title\\u0007\"}");
            peer.retain("lcd/w/screen", "{\"lines\": [\"a\\u001b[2Jb°\", \"🔔 Door \"]}");
            watch.awaitOutput("w: fault", "│a?[2Jb°│", "│🔔 Door│");
            assertThat(watch.output()).doesNotContain("\033", "\7");
        }
    }

    @Test
    void forgetRemovesAllThatAStoppedDisplayLeft() throws Exception {
        try (Peer peer = new Peer(broker.access(), "lcd/f/+");
                Running _ = Running.one(folder, "url: " + broker.url(), "f", "")) {
            peer.awaitLast("lcd/f/availability", "online");
            peer.retain("lcd/f/set/line/1", "x");
            assertThat(Launched.run(1, "forget", "--url", broker.url(), "f")).contains("f is online");
        }
        assertThat(Launched.run(0, "forget", "--url", broker.url(), "f")
                        .lines()
                        .map(line -> line.substring("Removed ".length())))
                .containsExactly(
                        "homeassistant/device/lcd_f/config",
                        "lcd/f/availability",
                        "lcd/f/image",
                        "lcd/f/screen",
                        "lcd/f/set/line/1",
                        "lcd/f/status");
        assertThat(Launched.run(0, "forget", "--url", broker.url(), "f")).contains("retains nothing");
    }

    @Test
    void checkPrintsThePinsAndDoctorSaysWhatToFix() throws Exception {
        String config = Files.writeString(folder.resolve("c.yaml"), """
                mqtt: {url: %s}
                state_dir: .
                displays:
                  - {id: good, size: 16x2, simulated: true, read_back: true}
                  - {id: bad, module: FB20409-BKBW, gpio: {chip: 987, rs: 25, e: 4, data: [23, 17, 18, 22]}}
                  - {id: header, size: 8x1, gpio: {rs: 25, e: 14, data: [23, 17, 18, 22], provider: absent}}
                """.formatted(broker.url()))
                .toString();
        assertThat(Launched.run(0, "check", "--config", config))
                .containsPattern("D5 +12 +GPIO 17 \\(header pin 11\\)")
                .containsPattern("R/W +5 +ground")
                .contains("level shifter", "GPIO 14 is high or pulses");
        assertThat(Launched.run(1, "doctor", "--seconds", "0", "--config", config))
                .contains(
                        "accepts the login",
                        "Memory reads back right",
                        "PROBLEM /dev/gpiochip987 does not exist",
                        "PROBLEM No Pi4J provider has the id absent",
                        "Problems to fix: 2",
                        "good is only simulated")
                .doesNotContain("rom: 0T");
    }

    @Test
    void theDemoOpensWithATourThatGivesWayToTheFirstMessage() throws Exception {
        int port = TestBroker.freePort();
        Map<String, String> options = Map.of("LCD_AGENT_JAVA_OPTS", "-Djava.io.tmpdir=" + folder);
        try (Launched demo = new Launched(options, "demo", "--port", Integer.toString(port))) {
            demo.awaitOutput("mosquitto_pub -h 127.0.0.1 -p " + port, "http://127.0.0.1:", "Publish anything");
            Launched.run(0, "send", "--url", "mqtt://127.0.0.1:" + port, "demo", "Hello, 21.5°C");
            demo.awaitOutput("│Hello, 21.5°C       │");
            assertThat(demo.output()).doesNotContain("WARN");
            Launched.run(1, "send", "--url", "mqtt://127.0.0.1:" + port, "demo", "--line", "9", "x");
            demo.awaitOutput("demo: Refused lcd/demo/set/line/9: line 9", "Refused lcd/demo/set/line/9 at ");
            assertThat(Launched.run(1, "demo", "--port", Integer.toString(port)))
                    .contains("Port " + port + " cannot be used");
            // The menu's value takes this as a reading, which is saved in a file of its own.
            Launched.run(0, "send", "--url", "mqtt://127.0.0.1:" + port, "--backlight", "on", "demo");
            assertThat(folder).isDirectoryContaining("glob:**/lcd-agent-demo*");
        }
        assertThat(folder).isDirectoryNotContaining("glob:**/lcd-agent-demo*");
    }

    @Test
    void helpVersionAndCompletion() throws Exception {
        assertThat(Launched.run(0, "--version")).matches("lcd-agent \\d+\\.\\d+\\.\\d+\n");
        assertThat(Launched.run(2)).contains("run", "demo", "doctor", "78");
        assertThat(Launched.run(0, "help")).contains("run", "status", "78");
        assertThat(Launched.run(0, "send", "--help")).contains("--ca-file", "Examples:");
        assertThat(Launched.run(0, "warm-up", "--help")).contains("Usage: lcd-agent warm-up");
        assertThat(Launched.run(0, "completion")).contains("complete -F", "--password-file");
    }

    @Test
    void wrongUsageGetsTheMistakeAndNotTheWholeHelp() {
        assertThat(send(2, "--line", "two", "s", "x").lines())
                .containsExactly(
                        "Invalid value for option '--line': 'two' is not an int", "See lcd-agent send --help.");
        assertThat(InThisJvm.run(2, new byte[0], "stats")).contains("Did you mean", "status");
    }

    @Test
    void aHostAloneNamesTheBrokerAsInTheConfiguration() throws Exception {
        String closed = "127.0.0.1:" + TestBroker.freePort();
        assertThat(InThisJvm.run(1, new byte[0], "status", "--url", closed)).contains("mqtt://" + closed);
    }

    @Test
    void aCommandThatNamesNoBrokerAndFailsIsToldHowTo() throws Exception {
        String closed = "mqtt://127.0.0.1:" + TestBroker.freePort();
        try (Launched status =
                new Launched(Launched.ROOT.resolve("bin/lcd-agent"), Map.of("LCD_AGENT_MQTT_URL", closed), "status")) {
            assertThat(status.exits(1)).contains(closed, "--config /etc/lcd-agent/config.yaml");
        }
        assertThat(InThisJvm.run(1, new byte[0], "status", "--url", closed))
                .contains(closed)
                .doesNotContain("--config");
    }

    @Test
    void forgetNeedsForceForADisplayThatMayBeOnline() throws Exception {
        try (Peer peer = new Peer(broker.access())) {
            peer.retain("lcd/ghost/status", "{}");
            assertThat(Launched.run(1, "forget", "--url", broker.url(), "ghost"))
                    .contains("but not its availability");
            peer.retain("lcd/ghost/availability", "online");
        }
        assertThat(Launched.run(0, "forget", "--force", "--url", broker.url(), "ghost"))
                .contains("Removed lcd/ghost/availability", "Removed lcd/ghost/status");
    }

    @Test
    void watchEndsWhenNobodyReadsIt() throws Exception {
        String pipeline = "\"$0\" watch --url \"$1\" piped | head -n 1";
        try (Peer peer = new Peer(broker.access());
                Launched shell = new Launched(
                        Path.of("/bin/sh"),
                        Map.of(),
                        "-c",
                        pipeline,
                        Launched.ROOT.resolve("bin/lcd-agent").toString(),
                        broker.url())) {
            Eventually.holds(() -> {
                peer.retain("lcd/piped/screen", "{\"lines\": [\"" + System.nanoTime() + "\"]}");
                assertThat(shell.process().isAlive()).isFalse();
            });
            assertThat(shell.output()).contains("piped: availability unknown\n").doesNotContain("│");
        }
    }
}
