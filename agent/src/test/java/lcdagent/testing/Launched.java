package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A run of bin/lcd-agent, as a user would start it. Its two output streams are kept together. */
public final class Launched implements AutoCloseable {
    public static final Path ROOT =
            Path.of(System.getProperty("lcdagent.root", "..")).toAbsolutePath().normalize();

    private final Path log;
    private final Process process;

    public Launched(String... args) throws IOException {
        this(Map.of(), args);
    }

    public Launched(Map<String, String> environment, String... args) throws IOException {
        this(ROOT.resolve("bin/lcd-agent"), environment, args);
    }

    public Launched(Path program, Map<String, String> environment, String... args) throws IOException {
        log = Files.createTempFile("lcd-agent", ".log");
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(program.toString()), Stream.of(args)).toList());
        builder.environment()
                .keySet()
                .removeAll(List.of(
                        "JOURNAL_STREAM",
                        "NOTIFY_SOCKET",
                        "CREDENTIALS_DIRECTORY",
                        "LCD_AGENT_MAIN",
                        "LCD_AGENT_CLASSPATH",
                        "LCD_AGENT_JAVA_OPTS",
                        "LCD_AGENT_CACHE"));
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().putAll(environment);
        process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    public Process process() {
        return process;
    }

    public String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    public void awaitOutput(String... parts) {
        Eventually.holds(() -> assertThat(output()).contains(parts));
    }

    /** Waits for it to end with this status, and returns its output. */
    public String exits(int status) throws IOException, InterruptedException {
        assertThat(process.waitFor(60, TimeUnit.SECONDS)).as(output()).isTrue();
        assertThat(process.exitValue()).as(output()).isEqualTo(status);
        return output();
    }

    /** Runs a command to its end, which must have this status. */
    public static String run(int status, String... args) throws IOException, InterruptedException {
        try (Launched launched = new Launched(args)) {
            return launched.exits(status);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().completeOnTimeout(process, 20, TimeUnit.SECONDS).join().destroyForcibly();
        Files.delete(log);
    }
}
