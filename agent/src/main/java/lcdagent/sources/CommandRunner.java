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

/**
 * Runs a command to its end on the caller's thread, and then ends any processes that the command left behind. Several
 * threads may use one runner at the same time.
 */
public final class CommandRunner {
    /**
     * The environment variables that a command does not inherit: those that may lead to the agent's passwords and
     * tokens, and those through which the agent talks to systemd.
     */
    private static final Pattern WITHHELD =
            Pattern.compile("LCD_AGENT_.*|CREDENTIALS_DIRECTORY|NOTIFY_SOCKET|WATCHDOG_.*|JOURNAL_STREAM");

    private static final int ERROR_BYTES_KEPT = 500;
    private static final long LONGEST_PAUSE_MILLIS = 20;

    private static final int SIGNALLED = 128;
    private static final int SIGPIPE = 13;
    private static final int LAST_SIGNAL = 31;

    /**
     * The result of a command that has ended.
     *
     * @param errors the start of the command's standard error, which may hold a secret and so must not be published
     */
    public record Exit(
            int status,
            @SuppressWarnings("ArrayRecordComponent") byte[] output,
            String errors) {
        /**
         * Returns whether a signal ended the command, so that its output may be incomplete. Java and the shell both
         * report a signal as an exit status of 128 plus the signal's number. SIGPIPE does not count, since a healthy
         * pipeline into {@code head} ends that way.
         */
        boolean wasKilled() {
            return status > SIGNALLED && status <= SIGNALLED + LAST_SIGNAL && status != SIGNALLED + SIGPIPE;
        }

        /** Returns whether the command exited with status 0 and wrote nothing to its standard error. */
        public boolean isClean() {
            return status == 0 && errors.isBlank();
        }

        /**
         * Describes the command's exit status and quotes what the command printed. The text may hold a secret, so it is
         * only for the log or the owner's terminal.
         */
        public String describe() {
            return "The command exited with status " + status + ". " + quoteOutput();
        }

        /**
         * Makes the failure for a command whose exit status is not 0. The shell and setsid both use the status 126 for
         * a program that cannot be run, and 127 for a program that was not found.
         */
        public SourceException failure() {

            String numbered = "Its exit status was " + status + ". " + quoteOutput();
            return switch (status) {
                case 126 ->
                    SourceException.perhapsSandbox("The command cannot be run; check its permissions.", numbered);
                case 127 ->
                    SourceException.perhapsSandbox(
                            "The command was not found; install it, or give its whole path.", numbered);
                default ->
                    wasKilled()
                            ? SourceException.explainedInLog(
                                    "The command was ended by signal " + (status - SIGNALLED), numbered)
                            : SourceException.explainedInLog("The command failed with status " + status, quoteOutput());
            };
        }

        /**
         * Quotes the command's standard error. If that is empty, quotes the start of the standard output, where some
         * programs print their errors.
         */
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

    /**
     * Each command holds this lock for reading while it runs. Stopping the runner takes the lock for writing, and so
     * waits until every command has ended.
     */
    private final StampedLock running = new StampedLock();

    private volatile boolean stopped;

    public CommandRunner() {
        this(List.of(), System.getenv());
    }

    /** @param prefix a program and its arguments to put before every command, such as setpriv to run as another user */
    CommandRunner(List<String> prefix, Map<String, String> environment) {
        this(prefix, environment, (_, _) -> {});
    }

    private CommandRunner(
            List<String> prefix, Map<String, String> environment, BiConsumer<Source.Program, Exit> observer) {
        this.observer = observer;
        this.prefix = prefix;
        this.environment = environment;
    }

    /**
     * Returns a runner that, when started by root, runs commands as the service's user. A tool such as doctor may run
     * under sudo, and must not give root's rights to the commands in the configuration.
     */
    public static CommandRunner asServiceUser() {
        return new CommandRunner(ServiceUser.prefix(), System.getenv());
    }

    /**
     * Returns a copy of this runner that also passes each command's result to the observer, on the thread that ran the
     * command.
     */
    public CommandRunner observedBy(BiConsumer<Source.Program, Exit> observer) {
        return new CommandRunner(prefix, environment, observer);
    }

    /** Ends the commands that are running, waits until their processes are gone, and refuses further commands. */
    public void stop() {
        stopped = true;
        running.unlockWrite(running.writeLock());
    }

    /**
     * Runs a command and returns its exit status and output. Throws if the command cannot start, runs too long or
     * prints too much. Interrupting the caller ends the command.
     */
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
                    throw SourceException.perhapsSandbox(
                            "The command did not end within " + PollSettings.seconds(timeout) + ", and was stopped.",
                            quoteErrors(Text.decode(errors.toByteArray())));
                }
                checkNotStopped();
                exited = process.waitFor(pause, TimeUnit.MILLISECONDS);
                if (exited) {
                    group.end();
                }
            }
        } catch (IOException e) {
            throw SourceException.explainedInLog(
                    "The command could not be started", quoteErrors(String.valueOf(e.getMessage())));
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
     * Reads the bytes that are already waiting in a command's pipe, keeps them up to the limit, and returns how many
     * were read. Waiting for more could block for as long as any child of the command keeps the pipe open.
     */
    private static int drain(InputStream pipe, ByteArrayOutputStream kept, int limit) throws IOException {
        byte[] bytes = pipe.readNBytes(pipe.available());
        kept.write(bytes, 0, Math.min(bytes.length, limit - kept.size()));
        return bytes.length;
    }

    private static String quoteErrors(String errors) {
        return errors.isBlank() ? "" : "It said \"" + Text.escape(errors.strip()) + "\".";
    }
}
