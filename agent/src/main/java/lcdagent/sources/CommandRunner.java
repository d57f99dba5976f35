package lcdagent.sources;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.StampedLock;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;

/** Runs a command to its end on the caller's thread, and leaves none of its processes behind. Any thread may call. */
public final class CommandRunner {
    /** The agent's passwords and tokens, and its lines to systemd. */
    private static final Pattern WITHHELD =
            Pattern.compile("LCD_AGENT_.*|CREDENTIALS_DIRECTORY|NOTIFY_SOCKET|WATCHDOG_.*|JOURNAL_STREAM");

    private static final int ERROR_BYTES_KEPT = 500;
    private static final long LONGEST_PAUSE_MILLIS = 20;

    private static final int SIGNALLED = 128;
    private static final int SIGPIPE = 13;
    private static final int LAST_SIGNAL = 31;

    /** The errors are the start of the standard error, which the status must not repeat. */
    public record Exit(
            int status,
            @SuppressWarnings("ArrayRecordComponent") byte[] output,
            String errors) {
        /**
         * Whether a signal ended the command, perhaps halfway through its output. Java and the shell both report that
         * as 128 plus the signal's number. SIGPIPE does not count, since a sound pipeline into head ends that way.
         */
        boolean wasKilled() {
            return status > SIGNALLED && status <= SIGNALLED + LAST_SIGNAL && status != SIGNALLED + SIGPIPE;
        }

        /** Whether the status is 0 and there is no error text. */
        public boolean isClean() {
            return status == 0 && errors.isBlank();
        }

        /** The status and the command's own words, for the log or the owner's terminal. */
        public String describe() {
            return "The command exited with status " + status + ". " + quoteOutput();
        }

        /** For a status other than 0. The statuses 126 and 127 are the shell's, and setsid's. */
        public SourceException failure() {
            String detail = withSandboxHint(quoteOutput());
            String numbered = "Its exit status was " + status + ". " + detail;
            return switch (status) {
                case 126 -> new SourceException("The command cannot be run; check its permissions.", numbered, null);
                case 127 ->
                    new SourceException(
                            "The command was not found; install it, or give its whole path.", numbered, null);
                default ->
                    wasKilled()
                            ? SourceException.explainedInLog(
                                    "The command was ended by signal " + (status - SIGNALLED), numbered)
                            : SourceException.explainedInLog("The command failed with status " + status, detail);
            };
        }

        /** The error text, or else the start of the output, where some programs print their errors. */
        private String quoteOutput() {
            if (!errors.isBlank()) {
                return quoteErrors(errors);
            }
            String printed = Text.decode(output).strip();
            return printed.isEmpty() ? "It printed nothing." : "It printed " + Text.quote(printed) + ".";
        }
    }

    private final List<String> prefix;
    private final Map<String, String> environment;
    private final BiConsumer<Source.Program, Exit> observer;

    /** Each command holds the read lock while it runs, so that {@link #stop} can wait for them all. */
    private final StampedLock running = new StampedLock();

    private volatile boolean stopped;

    public CommandRunner() {
        this(List.of(), System.getenv());
    }

    /** The prefix is a program that changes something about the process, and then becomes the command. */
    CommandRunner(List<String> prefix, Map<String, String> environment) {
        this(prefix, environment, (_, _) -> {});
    }

    private CommandRunner(
            List<String> prefix, Map<String, String> environment, BiConsumer<Source.Program, Exit> observer) {
        this.observer = observer;
        this.prefix = prefix;
        this.environment = environment;
    }

    /** For a tool that may run under sudo, and must not lend root's rights to the configuration's commands. */
    public static CommandRunner asServiceUser() {
        return new CommandRunner(ServiceUser.prefix(), System.getenv());
    }

    /** A new runner like this one, which shows each exit to the observer, on the thread that ran the command. */
    public CommandRunner observedBy(BiConsumer<Source.Program, Exit> observer) {
        return new CommandRunner(prefix, environment, observer);
    }

    /** Ends the commands that are running, waits until their processes are gone, and refuses further commands. */
    public void stop() {
        stopped = true;
        running.unlockWrite(running.writeLock());
    }

    /** Throws if the command cannot start, runs too long or prints too much. An interrupt ends it too. */
    public Exit run(Source.Program command, Map<String, String> variables, Duration timeout)
            throws SourceException, InterruptedException {
        long stamp = running.readLock();
        try {
            checkNotStopped();
            Exit exit = runToEnd(command, variables, timeout);
            observer.accept(command, exit);
            return exit;
        } finally {
            running.unlockRead(stamp);
        }
    }

    private void checkNotStopped() throws SourceException {
        if (stopped) {
            throw new SourceException("The command was stopped, since lcd-agent is ending.");
        }
    }

    private Exit runToEnd(Source.Program command, Map<String, String> variables, Duration timeout)
            throws SourceException, InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        try (ProcessGroup group = new ProcessGroup(builder(command, variables))) {
            Process process = group.leader();
            boolean exited = false;
            for (long pause = 1; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
                if (drain(process.getInputStream(), output, Fetcher.LARGEST + 1)
                                + drain(process.getErrorStream(), errors, ERROR_BYTES_KEPT)
                        > 0) {
                    pause = 1;
                }
                if (output.size() > Fetcher.LARGEST) {
                    throw new SourceException("The command printed more than 1 MiB; have it print less.");
                } else if (exited) {
                    return new Exit(process.exitValue(), output.toByteArray(), Text.decode(errors.toByteArray()));
                } else if (System.nanoTime() - deadline > 0) {
                    throw new SourceException(
                            "The command did not end within " + PollSettings.seconds(timeout) + ", and was stopped.",
                            withSandboxHint(quoteErrors(Text.decode(errors.toByteArray()))),
                            null);
                }
                checkNotStopped();
                exited = process.waitFor(pause, TimeUnit.MILLISECONDS);
                if (exited) {
                    group.end();
                }
            }
        } catch (IOException e) {
            throw SourceException.explainedInLog(
                    "The command could not be started", withSandboxHint(quoteErrors(String.valueOf(e.getMessage()))));
        }
    }

    private ProcessBuilder builder(Source.Program command, Map<String, String> variables) throws SourceException {
        if (variables.values().stream().anyMatch(text -> text.contains("\0"))) {
            throw new SourceException("The command was not run, since a variable cannot hold a NUL character.");
        }
        List<String> arguments = new ArrayList<>(prefix);
        arguments.addAll(command.arguments());
        ProcessBuilder builder = new ProcessBuilder(arguments)
                .directory(new File(command.folder()))
                .redirectInput(new File("/dev/null"));
        builder.environment().clear();
        builder.environment().putAll(environment);
        builder.environment().keySet().removeIf(WITHHELD.asMatchPredicate());
        builder.environment().putAll(variables);
        return builder;
    }

    /**
     * Reads what is there, keeps it up to the limit, and returns its size. A read that waited for more would last as
     * long as any stray child holds the pipe.
     */
    private static int drain(InputStream pipe, ByteArrayOutputStream kept, int limit) throws IOException {
        byte[] bytes = pipe.readNBytes(pipe.available());
        kept.write(bytes, 0, Math.min(bytes.length, limit - kept.size()));
        return bytes.length;
    }

    private static String quoteErrors(String errors) {
        return errors.isBlank() ? "" : "It said \"" + Text.escape(errors.strip()) + "\".";
    }

    static String withSandboxHint(String cause) {
        return (cause + " " + Sandbox.hint()).strip();
    }
}
