package lcdagent.cli.check;

import java.util.List;
import lcdagent.cli.service.Remedy;
import lcdagent.cli.service.ServiceAdvice;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.protocol.Text;
import lcdagent.screen.actions.Action;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** Warns of the files and commands in a valid configuration that the installed service cannot use. */
record ServiceWarnings(Config config, ServiceAdvice advice) {
    void print() {
        for (DisplayConfig display : config.displays()) {
            for (Value value : display.content().values()) {
                String subject = display.id() + ": the value " + value.name();
                if (value.source() instanceof Source.File file) {
                    warn(subject, advice.forFile(file).stream().toList());
                } else if (value.source() instanceof Source.Program command) {
                    warn(subject, advice.beforeRunning(command));
                }
            }
            display.controls().actions().distinct().forEach(action -> {
                if (action instanceof Action.Run run) {
                    warn(run.place(), advice.beforeRunning(run.command()));
                }
            });
        }
    }

    boolean hasDeniedFile() {
        return config.values().stream()
                .anyMatch(value -> value.source() instanceof Source.File file && advice.isDenied(file));
    }

    private static void warn(String subject, List<Remedy> remedies) {
        for (Remedy remedy : remedies) {
            System.out.println("\nWarning: " + Text.escape(subject) + ":");
            remedy.lines().forEach(line -> System.out.println("  " + Text.escape(line)));
        }
    }
}
