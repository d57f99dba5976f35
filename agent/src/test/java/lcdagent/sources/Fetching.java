package lcdagent.sources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Source;

/** One fetch, as text or as its failure. */
final class Fetching {
    /** For what must end by itself, however busy the machine. */
    static final Duration AMPLE = Duration.ofMinutes(1);

    /** For what never ends. */
    static final Duration BRIEF = Duration.ofMillis(200);

    private Fetching() {}

    static Fetcher url(String address) {
        return new UrlFetcher(new Source.Url(address, Map.of(), null, null), "1.2");
    }

    static Fetcher command(Source.Program command) {
        return new CommandFetcher(command, new CommandRunner(), new TroubleLog("test")::changed);
    }

    static String text(Fetcher fetcher) throws SourceException, InterruptedException {
        return new String(fetcher.fetch(AMPLE), UTF_8);
    }

    static SourceException failure(Fetcher fetcher) {
        return failure(fetcher, AMPLE);
    }

    static SourceException failure(Fetcher fetcher, Duration timeout) {
        SourceException failure = catchThrowableOfType(SourceException.class, () -> fetcher.fetch(timeout));
        assertThat(failure).as("the failure").isNotNull();
        return failure;
    }

    static List<Thread> pollThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().matches("poll(-.*)?"))
                .toList();
    }
}
