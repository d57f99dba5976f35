package lcdagent.cli.doctor;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import lcdagent.cli.service.Remedy;
import lcdagent.cli.service.ServiceAdvice;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.Agent;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Update;
import lcdagent.screen.readings.Value;
import lcdagent.screen.readings.ValueState;
import lcdagent.screen.readings.ValueStatus;
import lcdagent.sources.CommandRunner;
import lcdagent.sources.Sources;

/** Tries each of a display's URLs, files and commands once, and says what its values make of what came. {@link EntityCheck} has the entities. */
final class SourceCheck implements Source.Listener {
    private final DisplayConfig display;
    private final Map<String, Update> updates = new ConcurrentHashMap<>();
    private final Map<Source, CommandRunner.Exit> exits = new ConcurrentHashMap<>();

    private SourceCheck(DisplayConfig display) {
        this.display = display;
    }

    static void run(Config config, Findings findings) throws InterruptedException {
        Optional<ServiceAdvice> trial = ServiceAdvice.inTrial();
        for (DisplayConfig display : config.displays()) {
            SourceCheck check = new SourceCheck(display);
            List<Value> polled = display.content().values().stream()
                    .filter(value -> value.source() instanceof Source.Polled)
                    .toList();
            CommandRunner runner = CommandRunner.asServiceUser().observedBy(check.exits::put);
            // Ctrl-C does not reach a command, which has a session of its own.
            Runtime.getRuntime().addShutdownHook(new Thread(runner::stop, "stop-commands"));
            Sources.pollOnce(polled, check, runner, Agent.VERSION);
            for (Value value : polled) {
                check.report(value, findings);
                trial.ifPresent(advice -> check.remedies(value.source(), advice).forEach(findings::advise));
            }
        }
    }

    @Override
    public void received(Source source, byte[] payload, Origin origin) {
        updates.putAll(display.content().valuesSpec().extract(source, payload, Instant.now()));
    }

    @Override
    public void failed(Source source, String reason) {
        updates.putAll(display.content().valuesSpec().failure(source, reason));
    }

    private List<Remedy> remedies(Source source, ServiceAdvice advice) {
        CommandRunner.Exit exit = exits.get(source);
        return switch (source) {
            case Source.File file -> advice.forFile(file).stream().toList();
            case Source.Program command when exit != null && !exit.isClean() -> advice.forCommand(command, exit);
            default -> List.of();
        };
    }

    private void report(Value value, Findings findings) {
        Update update = requireNonNull(updates.get(value.name()));
        ValueState state = ValueState.NONE.after(update, value, Origin.LIVE, 0);
        ValueStatus status = state.status(value, 0);
        String subject = display.id() + ": the value " + value.name() + ", from "
                + value.source().label();
        CommandRunner.Exit exit = exits.get(value.source());
        String complaint = exit == null || exit.isClean() ? "" : " " + exit.describe();
        if (status instanceof ValueStatus.Ok) {
            String reading = (state.latest().isMissing() ? value.fallback() : state.latest()).text();
            String finding = subject + ", is " + Text.quote(reading) + ".";
            if (complaint.isEmpty()) {
                findings.good(finding);
            } else {
                findings.note(finding + complaint);
            }
        } else {
            findings.bad(subject + ": "
                    + (status instanceof ValueStatus.Waiting(String hint) && hint.isEmpty()
                            ? "Nothing that came is about it; check where and value_template."
                            : status.text())
                    + (update instanceof Update.Failed ? "" : complaint));
        }
    }
}
