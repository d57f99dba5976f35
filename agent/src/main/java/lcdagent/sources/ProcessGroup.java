package lcdagent.sources;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import lcdagent.platform.Libc;

/**
 * A command's process and every process that it starts, held in one Linux session so that all can be ended together.
 * Killing only a shell would leave its children running. Killing only the shell's process group would miss programs
 * such as {@code timeout}, which make a group of their own.
 */
final class ProcessGroup implements AutoCloseable {
    /** How long a command's processes get to end after SIGTERM, before they are sent SIGKILL. */
    static final Duration GRACE = Duration.ofSeconds(1);

    private static final int EXISTS = 0;
    private static final int SIGKILL = 9;
    private static final int SIGTERM = 15;

    private final Libc libc = new Libc();
    private final Process leader;
    private boolean ended;

    /**
     * Starts the command through the setsid program, because Java cannot create a Linux session. setsid replaces itself
     * with the command, so the session's id equals the command's process id.
     */
    ProcessGroup(ProcessBuilder builder) throws IOException {
        leader = builder.command(Stream.concat(Stream.of("setsid", "--"), builder.command().stream())
                        .toList())
                .start();
    }

    Process leader() {
        return leader;
    }

    /**
     * Ends all of the command's processes, with SIGTERM first and SIGKILL if needed. Their output can still be read
     * afterwards.
     */
    void end() {
        if (!ended && signal(SIGTERM) && !repeatUntilEmpty(EXISTS)) {
            repeatUntilEmpty(SIGKILL);
        }
        ended = true;
    }

    /**
     * Sends a signal to all of the command's processes, and returns whether any process received it. Just after the
     * start, setsid has not yet created the session, so the first process is then signalled directly.
     */
    private boolean signal(int signal) {
        boolean found = false;
        for (long group : groups()) {
            found |= libc.kill(-group, signal) == 0;
        }
        return found || (leader.isAlive() && libc.kill(leader.pid(), signal) == 0);
    }

    /**
     * Finds the process groups in the command's session by scanning /proc, since Linux has no call that lists or
     * signals a session.
     */
    private Set<Long> groups() {
        Set<Long> groups = new HashSet<>(Set.of(leader.pid()));
        for (String name : requireNonNullElse(new File("/proc").list(), new String[0])) {
            if (Character.isDigit(name.charAt(0))) {
                long pid = Long.parseLong(name);
                long group = libc.getsid(pid) == leader.pid() ? libc.getpgid(pid) : 0;
                if (group > 0) {
                    groups.add(group);
                }
            }
        }
        return groups;
    }

    /**
     * Repeats a signal until the command has no process left or the grace period is over, and returns whether all have
     * gone. An interrupt does not cut the wait short, since an interrupt is often the very reason for ending the
     * command.
     */
    private boolean repeatUntilEmpty(int signal) {
        boolean interrupted = false;
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (signal(signal) && System.nanoTime() - deadline < 0) {
            interrupted |= Thread.interrupted();
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return !signal(EXISTS);
    }

    @Override
    public void close() {
        end();
        // Destroying the process, although it has already ended, makes Java close the pipes to it.
        leader.destroyForcibly();
    }
}
