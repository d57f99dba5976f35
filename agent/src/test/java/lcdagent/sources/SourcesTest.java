package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.testing.Eventually;
import lcdagent.testing.WebServer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    /** Prints how often it has run. */
    private static final String COUNT = "echo >> runs; wc -l < runs";

    private static final class Heard implements Source.Listener {
        final BlockingQueue<String> queue = new LinkedBlockingQueue<>();

        @Override
        public void received(Source source, byte[] payload, Origin origin) {
            queue.add(new String(payload, UTF_8));
        }

        @Override
        public void failed(Source source, String reason) {
            queue.add(reason);
        }

        String next() throws InterruptedException {
            return queue.poll(1, TimeUnit.MINUTES);
        }
    }

    @TempDir
    Path folder;

    @AutoClose
    private final Sources sources = new Sources(new CommandRunner(), "1.2");

    private final Heard hall = new Heard();
    private final Heard shed = new Heard();

    private Value value(String name, String command, Duration every) {
        return value(name, Source.Program.shell(command, folder.toString()), every);
    }

    private static Value value(String name, Source source, Duration every) {
        return new Value(
                name,
                source,
                new PollSettings(every, Duration.ofHours(1), null),
                List.of(),
                null,
                null,
                Map.of(),
                null,
                Reading.MISSING,
                null,
                false);
    }

    private Value hourly(String name, String command) {
        return value(name, command, Duration.ofHours(1));
    }

    @Test
    void valuesWithOneSourceShareOnePollAtTheShortestInterval() throws Exception {
        sources.configure(
                Map.of(
                        hall, List.of(hourly("a", COUNT), hourly("b", COUNT)),
                        shed, List.of(value("c", COUNT, Duration.ofMillis(1)))),
                null);
        assertThat(List.of(hall.next(), hall.next())).containsExactly("1", "2");
        assertThat(List.of(shed.next(), shed.next())).containsExactly("1", "2");
    }

    @Test
    void aReloadPollsAgainOnlyForANewValue() throws Exception {
        sources.configure(Map.of(hall, List.of(hourly("a", COUNT))), null);
        assertThat(hall.next()).isEqualTo("1");
        sources.configure(
                Map.of(hall, List.of(hourly("a", COUNT)), shed, List.of(hourly("b", "sleep 0.4; echo b"))), null);
        assertThat(shed.next()).isEqualTo("b");
        assertThat(hall.queue).isEmpty();
        sources.configure(Map.of(hall, List.of(hourly("a", COUNT), hourly("c", COUNT))), null);
        assertThat(hall.next()).isEqualTo("2");
    }

    @Test
    void aTrialPollsAQuickSourceOnceWhileItWaitsForASlowOne() throws Exception {
        Sources.pollOnce(
                List.of(value("a", COUNT, Duration.ofMillis(1)), hourly("b", "sleep 0.4; echo b")),
                hall,
                new CommandRunner(),
                "1.2");
        assertThat(hall.queue).containsExactlyInAnyOrder("1", "b");
    }

    @Test
    void aRefreshPollsAgain() throws Exception {
        List<Value> values = List.of(hourly("a", COUNT));
        sources.configure(Map.of(hall, values), null);
        assertThat(hall.next()).isEqualTo("1");
        sources.refresh(values, Refresh.AWAITED);
        assertThat(hall.next()).isEqualTo("2");
    }

    @Test
    void theReasonNamesAServersWaitAndAReloadEndsIt() throws Exception {
        try (WebServer web = new WebServer(WebServer.answer("503 Busy\nRetry-After: 86400", ""))) {
            List<Value> values =
                    List.of(value("a", new Source.Url(web.url("/"), Map.of(), null, null), Duration.ofHours(1)));
            sources.configure(Map.of(hall, values), null);
            assertThat(hall.next()).endsWith("It asks for a wait of 24h; a reload ends the wait.");
            web.answer = WebServer.ok("7");
            sources.configure(Map.of(hall, values), null);
            assertThat(hall.next()).isEqualTo("7");
        }
    }

    @Test
    void aSourceThatHangsDelaysNoOtherAndEndsWithTheAgent() throws Exception {
        sources.configure(
                Map.of(hall, List.of(hourly("a", "echo $$ > pid; exec sleep 600"), hourly("b", "exit 1"))), null);
        assertThat(hall.next()).isEqualTo("The command failed with status 1; see the agent's log.");
        Eventually.holds(() -> assertThat(folder.resolve("pid")).isNotEmptyFile());
        sources.close();
        long pid = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
        Eventually.holds(() -> {
            assertThat(ProcessHandle.of(pid)).isEmpty();
            assertThat(Fetching.pollThreads()).isEmpty();
        });
    }
}
