package lcdagent.platform.log;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.helpers.NOPLogger;
import org.slf4j.helpers.NOPMDCAdapter;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Libraries are silent unless LCD_AGENT_LOG is debug: Pi4J logs errors on any board that is not a Pi. */
public final class LogProvider implements SLF4JServiceProvider {
    private final IMarkerFactory markers = new BasicMarkerFactory();
    private final MDCAdapter context = new NOPMDCAdapter();
    private final boolean debug = "debug".equalsIgnoreCase(System.getenv("LCD_AGENT_LOG"));
    private final boolean journal = System.getenv("JOURNAL_STREAM") != null && !isTerminal();

    /** A desktop's terminal inherits JOURNAL_STREAM from the service that started it. */
    private static boolean isTerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts|tty).*");
        } catch (IOException e) {
            return false;
        }
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return name ->
                debug || name.startsWith("lcdagent.") ? new StderrLogger(name, debug, journal) : NOPLogger.NOP_LOGGER;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return context;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    @Override
    public void initialize() {}
}
