package lcdagent.config;

import java.util.List;
import java.util.stream.Collectors;
import lcdagent.config.parsing.Mistake;

/** Thrown when a configuration cannot be used. The message has one line for each mistake. */
public final class ConfigException extends RuntimeException {
    private final List<Mistake> mistakes;

    public ConfigException(List<Mistake> mistakes) {
        super(mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
        this.mistakes = mistakes;
    }

    /** Returns the configuration's mistakes, sorted by line number. */
    public List<Mistake> mistakes() {
        return mistakes;
    }
}
