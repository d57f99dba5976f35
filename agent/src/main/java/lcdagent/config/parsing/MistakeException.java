package lcdagent.config.parsing;

import java.util.List;

/** Gives up the reading of one part of a configuration. The nearest {@link Entry#attempt} reports the mistakes. */
public final class MistakeException extends RuntimeException {
    private final List<Mistake> mistakes;

    MistakeException(List<Mistake> mistakes) {
        this.mistakes = mistakes;
    }

    /** Gives up a part without a new message, because a part that it depends on has a mistake that was already reported. */
    static MistakeException alreadyReported() {
        return new MistakeException(List.of());
    }

    public List<Mistake> mistakes() {
        return mistakes;
    }
}
