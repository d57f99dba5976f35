package lcdagent.protocol;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Input that the contract does not allow. The message names the cause and the fix. */
public final class Refusal extends IllegalArgumentException {
    private final String reason;
    private final List<String> path;
    private final @Nullable String ref;

    public Refusal(String reason) {
        this(reason, List.of(), null);
    }

    private Refusal(String reason, List<String> path, @Nullable String ref) {
        super(path.isEmpty() ? reason : String.join(".", path) + ": " + reason);
        this.reason = reason;
        this.path = path;
        this.ref = ref;
    }

    /** The message without the path. */
    public String reason() {
        return reason;
    }

    /** The keys, and list positions counted from 1, that lead to the bad value. */
    public List<String> path() {
        return path;
    }

    /** The {@code ref} of the refused frame, if that much could be read. */
    public @Nullable String ref() {
        return ref;
    }

    Refusal under(String key) {
        return new Refusal(reason, Stream.concat(Stream.of(key), path.stream()).toList(), ref);
    }

    Refusal withRef(@Nullable String frameRef) {
        return new Refusal(reason, path, frameRef);
    }
}
