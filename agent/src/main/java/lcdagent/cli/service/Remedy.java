package lcdagent.cli.service;

import java.util.ArrayList;
import java.util.List;

/**
 * Why the service cannot do something, and what the owner can do about that.
 *
 * @param lead the line that introduces the commands
 * @param commands shell commands to run
 * @param settings lines to add to the unit's [Service] section
 */
public record Remedy(String cause, String lead, List<String> commands, List<String> settings) {
    Remedy(String cause, List<String> commands, List<String> settings) {
        this(cause, "Run:", commands, settings);
    }

    static Remedy explain(String cause) {
        return new Remedy(cause, List.of(), List.of());
    }

    static Remedy run(String cause, String... commands) {
        return new Remedy(cause, List.of(commands), List.of());
    }

    static Remedy add(String cause, String... settings) {
        return new Remedy(cause, List.of(), List.of(settings));
    }

    /** Returns the text for the terminal, not yet escaped. The lines to copy are indented. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of(cause));
        if (!commands.isEmpty()) {
            lines.add(lead);
            commands.forEach(command -> lines.add("  " + command));
        }
        if (!settings.isEmpty()) {
            lines.add("Add these lines with sudo systemctl edit lcd-agent, and restart the service:");
            lines.add("  [Service]");
            settings.forEach(setting -> lines.add("  " + setting));
        }
        return lines;
    }
}
