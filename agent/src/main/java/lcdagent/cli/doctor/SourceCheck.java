package lcdagent.cli.doctor;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.Agent;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.Sources;

/** Tries each of one display's sources once, and says what its values make of what came. {@link EntityCheck} has the entities. */
final class SourceCheck implements Source.Listener {
    /** Each source has its own time-out, which is at most an hour. */
    private static final long PATIENCE_MINUTES = 61;

    private final String id;
    private final ContentSpec content;
    private final List<Value> values;
    private final Map<String, Update> first = new ConcurrentHashMap<>();
    private final CountDownLatch unheard;

    private SourceCheck(DisplayConfig display) {
        id = display.id();
        content = display.content();
        values = content.values().stream()
                .filter(value -> Sources.serves(value.source()) && !(value.source() instanceof Source.OfEntity))
                .toList();
        unheard = new CountDownLatch(values.size());
    }

    static void run(Config config, Findings findings) throws InterruptedException {
        List<SourceCheck> checks =
                config.displays().stream().map(SourceCheck::new).toList();
        try (Sources sources = new Sources(CommandRunner.asServiceUser(), Agent.VERSION)) {
            sources.follow(checks.stream().collect(Collectors.toMap(check -> check, check -> check.values)), null);
            for (SourceCheck check : checks) {
                var _ = check.unheard.await(PATIENCE_MINUTES, TimeUnit.MINUTES);
                check.values.forEach(value -> check.report(value, findings));
            }
        }
    }

    @Override
    public void received(Source source, byte[] payload, boolean retained) {
        note(content.extract(source, payload, Instant.now()));
    }

    @Override
    public void failed(Source source, String reason) {
        note(content.failure(source, reason));
    }

    private void note(Map<String, Update> updates) {
        updates.forEach((name, update) -> {
            if (first.putIfAbsent(name, update) == null) {
                unheard.countDown();
            }
        });
    }

    private void report(Value value, Findings findings) {
        Update update = first.get(value.name());
        ValueState state = update == null ? ValueState.NONE : ValueState.NONE.after(update, value, false, 0);
        String status = state.status(value, 0);
        String subject =
                id + ": the value " + value.name() + ", from " + value.source().label();
        if (status.equals("ok")) {
            String reading = (state.latest().isMissing() ? value.fallback() : state.latest()).text();
            findings.good(subject + ", is " + Text.quote(reading) + ".");
        } else {
            findings.bad(subject + ": "
                    + (status.equals("waiting")
                            ? "Nothing that came is about it; check where and value_template."
                            : status));
        }
    }
}
