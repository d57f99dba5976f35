package lcdagent.cli.remote;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lcdagent.cli.terminal.TerminalView;
import lcdagent.fleet.Member;
import lcdagent.fleet.PageRemark;
import lcdagent.protocol.Command;
import lcdagent.protocol.Status;
import lcdagent.protocol.Text;

/** What {@code status} prints. */
final class StatusText {
    private StatusText() {}

    static List<String> list(List<Member> members) {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("ID", "STATE", "SIZE", "PAGE", "TROUBLE")));
        for (Member member : members) {
            Status status = member.status();
            boolean current = status != null && member.isOnline();
            rows.add(List.of(
                    member.id(),
                    TerminalView.state(member),
                    status == null ? "" : status.size(),
                    status != null && current ? status.page() : "",
                    status != null && current ? trouble(status) : ""));
        }
        return table("", rows);
    }

    /** Returns the names of the values that are not ok. */
    private static List<String> unusable(Status status) {
        return status.values().entrySet().stream()
                .filter(value -> !value.getValue().equals("ok"))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean isFailure(String state) {
        return !state.matches("ok|stale|waiting(: .*)?");
    }

    private static String trouble(Status status) {
        List<String> unusable = unusable(status);
        if (!status.detail().isEmpty() || unusable.isEmpty()) {
            return Text.shorten(status.detail(), 100);
        }
        // One cause, such as a refused token, says more than the names of all that it stops.
        List<String> causes = status.values().values().stream()
                .filter(StatusText::isFailure)
                .distinct()
                .toList();
        String names = "Check the readings " + String.join(", ", unusable);
        return causes.size() == 1
                ? Text.shorten(names, 50) + ". " + Text.shorten(causes.getFirst(), 100)
                : Text.shorten(names, 100);
    }

    static List<String> one(Member member) {
        List<String> lines = new ArrayList<>(TerminalView.box(member, false));
        Status status = member.status();
        if (status == null) {
            return lines;
        }
        List<String> unusable = unusable(status);
        // The state "ok" is about the display alone, and by itself would read as "all is well".
        if (member.isOnline() && status.detail().isEmpty() && !unusable.isEmpty()) {
            lines.set(
                    0,
                    lines.getFirst() + ". Check the readings "
                            + Text.escape(Text.shorten(String.join(", ", unusable), 100)) + ".");
        }
        lines.add(Text.escape(
                String.join(", ", status.size(), "ROM " + status.rom(), status.bus(), "version " + status.version())));
        lines.add("Backlight " + (status.backlight() ? "on" : "off")
                + (status.brightness() == null ? "" : ", " + status.brightness() + "%")
                + (status.backlightColor() == null ? "" : ", " + status.backlightColor()));
        if (!member.isOnline()) {
            lines.add("This is what it last reported.");
        }
        section(
                lines,
                "Pages",
                status.pages().stream().map(page -> page(status, page)).toList());
        sentOverMain(status)
                .ifPresent(cause -> lines.add(
                        "  " + cause + " To remove it, run: lcd-agent send " + Text.escape(member.id()) + " ''"));
        section(
                lines,
                "Readings",
                status.values().entrySet().stream()
                        .map(value -> List.of(value.getKey(), value.getValue()))
                        .toList());
        if (status.values().values().stream().anyMatch(StatusText::isFailure)) {
            lines.add(
                    "  To try each source and see its whole error, run sudo lcd-agent doctor on the display's machine.");
        }
        return lines;
    }

    /** Returns a sentence if sent text hides all or a part of the configured page main. */
    private static Optional<String> sentOverMain(Status status) {
        if (!status.sentLines().isEmpty()) {
            return Optional.of(status.sentLines().stream()
                    .map(line -> "row " + line)
                    .collect(Collectors.joining(", ", "Sent text lies over main: ", ".")));
        }
        long mains = status.pages().stream()
                .filter(page -> page.name().equals(Command.MAIN))
                .count();
        return mains > 1 ? Optional.of("Sent text covers main.") : Optional.empty();
    }

    private static List<String> page(Status status, Status.Page page) {
        String remark = PageRemark.of(status, page);
        return List.of(
                page.name(),
                page.source(),
                "priority " + page.priority(),
                remark.isEmpty() && page.name().equals(status.page()) ? "its turn now" : remark);
    }

    private static void section(List<String> lines, String title, List<List<String>> rows) {
        if (!rows.isEmpty()) {
            Collections.addAll(lines, "", title);
            lines.addAll(table("  ", rows));
        }
    }

    private static List<String> table(String indent, List<List<String>> raw) {
        List<List<String>> rows =
                raw.stream().map(row -> row.stream().map(Text::escape).toList()).toList();
        String format = IntStream.range(0, rows.getFirst().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .mapToObj(width -> "%-" + (width + 2) + "s")
                .collect(Collectors.joining("", indent, ""));
        return rows.stream()
                .map(row -> format.formatted(row.toArray()).stripTrailing())
                .toList();
    }

    /** The status topic's keys, with {@code online} and the {@code lines} on the glass. */
    static JsonObject json(Member member) {
        JsonObject json =
                member.status() == null ? new JsonObject() : member.status().toJson();
        json.addProperty("id", member.id());
        json.addProperty("online", member.isOnline());
        JsonArray lines = new JsonArray();
        if (member.screen() != null) {
            member.screen().lines().forEach(lines::add);
        }
        json.add("lines", lines);
        return json;
    }
}
