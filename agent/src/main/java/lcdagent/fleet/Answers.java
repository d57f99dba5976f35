package lcdagent.fleet;

import java.util.List;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import lcdagent.protocol.Result;
import org.jspecify.annotations.Nullable;

/**
 * What came back for one message: a display's result, those of a group's members, or none.
 *
 * @param id the display or group that it was sent to
 * @param results by the id of the display that answered
 */
public record Answers(String id, String topic, SortedMap<String, Result> results) {
    private static final int MOST_NAMED = 5;

    public boolean ok() {
        return !results.isEmpty() && results.values().stream().allMatch(Result::ok);
    }

    public boolean fromGroup() {
        return results.keySet().stream().anyMatch(name -> !name.equals(id));
    }

    /** All of them as one result, which names the first few members that refused or had a note. */
    public Result summary() {
        if (results.isEmpty()) {
            return Result.refused(
                    topic,
                    null,
                    "No display answered on " + topic
                            + "; check the id, that its agent is online, and that this login may write there and read the result."
                            + " It may still be shown: an offline display gets it later, and one with over 20 messages a second skips answers.");
        }
        Result first = results.firstEntry().getValue();
        return fromGroup() ? new Result(ok(), topic, first.ref(), named(Result::error), named(Result::note)) : first;
    }

    private @Nullable String named(Function<Result, @Nullable String> part) {
        List<String> all = results.entrySet().stream()
                .filter(entry -> part.apply(entry.getValue()) != null)
                .map(entry -> entry.getKey() + ": " + part.apply(entry.getValue()))
                .toList();
        return all.isEmpty()
                ? null
                : all.stream().limit(MOST_NAMED).collect(Collectors.joining(". "))
                        + (all.size() > MOST_NAMED ? ". And " + (all.size() - MOST_NAMED) + " more" : "");
    }
}
