package lcdagent.config;

import java.util.List;
import java.util.stream.Collectors;
import lcdagent.config.parsing.Mistake;

/** A configuration that cannot be used. The message has a line for each mistake. */
public final class ConfigException extends RuntimeException {
    private final List<Mistake> mistakes;

    ConfigException(List<Mistake> mistakes) {
        super(mistakes.stream().map(Mistake::toString).collect(Collectors.joining("\n")));
        this.mistakes = mistakes;
    }

    /** In the order of the file's lines. */
    public List<Mistake> mistakes() {
        return mistakes;
    }
}
