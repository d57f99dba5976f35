package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import lcdagent.testing.Peer;
import lcdagent.testing.Relay;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sending, and asking what became of it, as a user would. */
class SendIT {
    private static TestBroker broker;
    private static Running running;
    private static Peer peer;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        broker = new TestBroker().start();
        peer = new Peer(broker.access(), "lcd/+/+");
        running = new Running(folder, """
                mqtt: {url: '%s'}
                displays:
                  - {id: kitchen, size: 16x2, simulated: true, groups: [all]}
                  - {id: hall, size: 20x4, simulated: true, groups: [all], pages: {clock: {text: '', priority: -1}}}
                """.formatted(broker.url()));
        peer.awaitLast("lcd/kitchen/availability", "online");
        peer.awaitLast("lcd/hall/availability", "online");
    }

    @AfterAll
    static void stop() {
        running.close();
        peer.close();
        broker.close();
    }

    @BeforeEach
    void clear() throws Exception {
        peer.send("lcd/all/set/command", "clear");
        running.awaitGlass("kitchen", "", "");
        running.awaitGlass("hall", "", "", "", "");
    }

    private static String[] line(String command, String... args) {
        return Stream.concat(Stream.of(command, "--url", broker.url()), Stream.of(args))
                .toArray(String[]::new);
    }

    private static Launched launch(String command, String... args) throws IOException {
        return new Launched(line(command, args));
    }

    private static String run(int status, String command, String... args) {
        return InThisJvm.run(status, new byte[0], line(command, args));
    }

    private static String pipe(int status, byte[] input, String... args) {
        return InThisJvm.run(status, input, line("send", args));
    }

    private static void type(Launched send, String text) throws IOException {
        send.process().getOutputStream().write(text.getBytes(UTF_8));
        send.process().getOutputStream().flush();
    }

    @Test
    void followShowsEachLineAsItComesAndFitsTheSmallestMember() throws Exception {
        try (Launched send = launch("send", "--follow", "hall")) {
            type(send, "one\n");
            running.awaitGlass("hall", "one", "", "", "");
            type(send, "\n{two\r\n\033[1mthree\033[0m\nfour\nfive\n");
            running.awaitGlass("hall", "{two", "three", "four", "five");
            send.process().getOutputStream().close();
            assertThat(send.exits(0)).isEmpty();
        }
        String flood =
                IntStream.rangeClosed(1, 50_000).mapToObj(Integer::toString).collect(Collectors.joining("\n"));
        pipe(0, flood.getBytes(UTF_8), "--follow", "all");
        assertThat(running.glass("kitchen")).containsExactly("49999", "50000");
    }

    @Test
    void followOutlastsTheBrokersAbsence() throws Exception {
        try (Relay relay = new Relay(broker.port());
                Launched send = new Launched("send", "--url", relay.url(), "--follow", "--line", "2", "kitchen")) {
            type(send, "one\ntwo\n");
            running.awaitGlass("kitchen", "", "two");
            relay.set(Relay.Mode.CLOSING);
            type(send, "three\n");
            send.awaitOutput("Trying again");
            relay.set(Relay.Mode.WORKING);
            running.awaitGlass("kitchen", "", "three");
        }
    }

    @Test
    void aPipeThatNeverEndsGetsAHintAndAnEmptyOneClearsNothing() throws Exception {
        try (Launched send = launch("send", "kitchen")) {
            type(send, "kept\n");
            send.awaitOutput("--follow");
            send.process().getOutputStream().close();
            send.exits(0);
        }
        assertThat(pipe(1, new byte[0], "kitchen")).contains("nothing was sent", "''");
        assertThat(running.glass("kitchen")).containsExactly("kept", "");
        run(0, "send", "kitchen", "");
        assertThat(running.glass("kitchen")).containsExactly("", "");
    }

    @Test
    void textThatIsNotUtf8GetsAWarning() throws Exception {
        assertThat(pipe(0, "Привет".getBytes(Charset.forName("windows-1251")), "kitchen"))
                .contains("not UTF-8", "iconv");
    }

    @Test
    void aFrameFileWithSomethingBeforeTheFrameIsToldWhat() {
        assertThat(pipe(1, "```json\n{\"text\": \"x\"}\n```".getBytes(UTF_8), "--frame", "-", "kitchen"))
                .contains("starts with \"```json\"");
    }

    @Test
    void switchesAndCommandsNeedNoTextAndGoBeforeIt() throws Exception {
        run(0, "send", "--backlight", "off", "--power", "off", "kitchen");
        peer.awaitLast("lcd/kitchen/status", "\"backlight\":false", "\"power\":false");
        peer.send("lcd/kitchen/set/page/old", "old");
        run(0, "send", "--backlight", "on", "--power", "on", "--command", "clear", "kitchen", "new");
        assertThat(running.glass("kitchen")).containsExactly("new", "");
        assertThat(run(2, "send", "--command", "nxt", "kitchen", "never")).contains("--command", "next");
    }

    @Test
    void sendSaysWhatHidesTheTextOrWhatItCovers() throws Exception {
        assertThat(run(0, "send", "hall", "--page", "clock", "x")).contains("covers the configured page \"clock\"");
        assertThat(run(0, "send", "hall", "Hello")).doesNotContain("Accepted, but");
        peer.send("lcd/hall/set/page/alarm", "{'text': 'Leak', 'priority': 5}");
        assertThat(run(0, "send", "hall", "--line", "1", "Hello")).contains("hidden by the page \"alarm\"", "5");
        assertThat(run(0, "send", "hall", "")).doesNotContain("Accepted, but");
        assertThat(run(0, "send", "hall", "--notify", "{'text': 'Door', 'hold': true}"))
                .doesNotContain("Accepted, but");
        assertThat(run(0, "send", "hall", "--notify", "Post")).contains("held notification");
        assertThat(run(0, "send", "hall", "--power", "off", "Hello")).contains("switched off");
        run(0, "send", "hall", "--power", "on");
    }

    @Test
    void everyMemberOfAGroupAnswersByName() throws Exception {
        assertThat(run(1, "send", "all", "--line", "3", "x")).contains("hall: ok", "kitchen: line 3 is outside");
    }

    @Test
    void aMisspeltIdIsOfferedTheRealOnesNearestFirst() throws Exception {
        assertThat(run(1, "send", "--timeout", "0.2", "kitchn", "x"))
                .contains("\nThe displays under lcd/ are kitchen, hall");
        assertThat(run(0, "forget", "kitchn")).contains("are kitchen, hall");
        assertThat(run(1, "status", "kitchn")).contains("are kitchen, hall");
        try (Launched watch = launch("watch", "kitchn")) {
            watch.awaitOutput("are kitchen, hall");
        }
    }

    @Test
    void textInBracesIsShownButAMistypedFrameIsRefused() throws Exception {
        run(0, "send", "kitchen", "--page", "p", "{door} open");
        peer.awaitLast("lcd/kitchen/screen", "{door} open");
        run(0, "send", "kitchen", "--notify", "{'text': 'a frame'}");
        assertThat(running.glass("kitchen")).containsExactly("a frame", "");
        assertThat(run(1, "send", "kitchen", "--notify", "{\"text\": \"x\"")).contains("JSON");
    }

    @Test
    void statusSaysWhenItKnowsOnlyWhoSpokeJustNow() throws Exception {
        try (Launched status = launch("status", "--prefix", "unlisted")) {
            Eventually.holds(() -> {
                peer.send("unlisted/attic/status", "{\"state\": \"ok\"}");
                assertThat(status.process().isAlive()).isFalse();
            });
            assertThat(status.exits(0)).contains("attic", "The broker gave no list");
        }
    }

    @Test
    void statusListsTheDisplaysAndKeepsTheirTextText() throws Exception {
        peer.retain("lcd/posed/availability", "online");
        peer.retain("lcd/posed/status", """
                {"state": "ok", "size": "8x1", "page": "alarm", "values": {"temp": "ok", "wind": "no key \\u001b[2J"},
                 "pages": [{"name": "alarm", "source": "published", "priority": 5}, {"name": "leak", "source": "configured", "priority": 9},
                           {"name": "main", "source": "published"}, {"name": "main", "source": "configured"}]}""");
        try {
            assertThat(run(0, "status"))
                    .containsPattern("kitchen +ok +16x2")
                    .containsPattern("posed +ok +8x1 +alarm +Check the readings wind. no key");
            assertThat(run(0, "status", "posed")).endsWith("""
                    Pages
                      alarm  published   priority 5  its turn now
                      leak   configured  priority 9  its condition is false
                      main   published   priority 0  hidden by a higher priority
                      main   configured  priority 0  covered by the published one
                      Sent text covers main. To remove it, run: lcd-agent send posed ''

                    Readings
                      temp  ok
                      wind  no key \\u001B[2J
                      To try each source and see its whole error, run sudo lcd-agent doctor on the display's machine.
                    """);
            assertThat(JsonParser.parseString(run(0, "status", "--json")).getAsJsonArray())
                    .extracting(display -> display.getAsJsonObject().get("id").getAsString())
                    .containsExactly("hall", "kitchen", "posed");
            peer.retain("lcd/posed/status", "{\"state\": \"ok\", \"sent_lines\": [1, 3]}");
            Eventually.holds(() -> assertThat(run(0, "status", "posed"))
                    .contains("Sent text lies over main: row 1, row 3.")
                    .doesNotContain("doctor"));
            assertThat(run(0, "status", "--json", "hall")).startsWith("{").contains("\"online\":true", "\"lines\":[\"");
        } finally {
            peer.retain("lcd/posed/availability", "");
            peer.retain("lcd/posed/status", "");
        }
    }
}
