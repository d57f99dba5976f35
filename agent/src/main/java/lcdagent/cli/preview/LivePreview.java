package lcdagent.cli.preview;

import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import lcdagent.cli.common.ConfigOption;
import lcdagent.cli.common.Lifetime;
import lcdagent.cli.service.ServiceAdvice;
import lcdagent.cli.terminal.Pager;
import lcdagent.config.Config;
import lcdagent.config.ConfigException;
import lcdagent.daemon.Agent;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Value;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.Sources;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Runs {@code preview --live}: follows the file and its sources. It has no device, controls, outbox or state file. */
final class LivePreview {
    /** How often the file and the readings are looked at. A file that stands still for this long counts as saved. */
    private static final Duration TICK = Duration.ofMillis(250);

    private final ConfigOption option;
    private final LiveReadings readings =
            new LiveReadings(() -> new Now(System.nanoTime(), Instant.now()), new LocalHost());
    private final Sources sources = new Sources(CommandRunner.asServiceUser(), Agent.VERSION);
    private final TopicReader topics = new TopicReader(readings, readings::sessionEnded);
    private final Pager pager = new Pager();

    /** Null while the file has mistakes. The sources of its last good version then carry on. */
    private @Nullable Config config;

    /** One for each version of the file, since it remembers every figure that was ever missing. */
    private LocalHost host = new LocalHost();

    private List<String> mistakes = List.of();
    private boolean closed;

    LivePreview(ConfigOption option) {
        this.option = option;
    }

    /** Returns only when the output has been closed, as by head. */
    void run() throws InterruptedException {
        if (!Files.isReadable(option.file)) {
            ServiceAdvice.load(option, host); // Throws, with the cause and the fix.
        }
        SavedFile file = new SavedFile(option.file);
        Lifetime.onStop(this::close);
        try (pager) {
            pager.open(Text.escape("Following " + option.file + " and its sources. Ctrl-C ends."));
            do {
                if (file.isNew()) {
                    load();
                }
                pager.show(lines());
                Thread.sleep(TICK);
            } while (!System.out.checkError());
        }
    }

    private void load() {
        host = new LocalHost();
        try {
            config = ServiceAdvice.load(option, host);
            useSourcesOf(config);
        } catch (ConfigException e) {
            config = null;
            mistakes = e.mistakes().stream()
                    .map(mistake -> Text.escape(mistake.toString()))
                    .toList();
        }
    }

    private synchronized void useSourcesOf(Config next) {
        if (!closed) {
            List<Value> values = next.values();
            List<Value> added = readings.configure(next.displays());
            sources.configure(Map.of(readings, values), next.homeAssistant());
            topics.subscribe(next, Value.topics(values), Value.topics(added));
        }
    }

    private List<String> lines() {
        if (config == null) {
            return mistakes;
        }
        List<String> lines = new ArrayList<>(readings.lines(host));
        lines.addAll(Preview.footnotes(config, host));
        return lines;
    }

    /** Ends the commands that are still running, which would outlive the preview. */
    private synchronized void close() {
        closed = true;
        sources.close();
        topics.close();
        pager.close();
    }
}
