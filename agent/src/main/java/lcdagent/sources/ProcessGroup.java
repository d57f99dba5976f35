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
 * A process and all that it starts, which is its session. Killing only a shell would leave its children running, and
 * killing only its process group would miss programs such as timeout, which make a group of their own.
 */
final class ProcessGroup implements AutoCloseable {
    /** Between SIGTERM and SIGKILL. */
    static final Duration GRACE = Duration.ofSeconds(1);

    private static final int EXISTS = 0;
    private static final int SIGKILL = 9;
    private static final int SIGTERM = 15;

    private final Libc libc = new Libc();
    private final Process leader;
    private boolean ended;

    /** Java cannot make a session. setsid makes one, numbered by its own id, and then becomes the command. */
    ProcessGroup(ProcessBuilder builder) throws IOException {
        leader = builder.command(Stream.concat(Stream.of("setsid", "--"), builder.command().stream())
                        .toList())
                .start();
    }

    Process leader() {
        return leader;
    }

    /** Ends every process, gently first. What they have printed can still be read. */
    void end() {
        if (!ended && signal(SIGTERM) && !repeatUntilEmpty(EXISTS)) {
            repeatUntilEmpty(SIGKILL);
        }
        ended = true;
    }

    /** Returns whether any process was there. Until setsid has run, there is a leader but no session. */
    private boolean signal(int signal) {
        boolean found = false;
        for (long group : groups()) {
            found |= libc.kill(-group, signal) == 0;
        }
        return found || (leader.isAlive() && libc.kill(leader.pid(), signal) == 0);
    }

    /** The session's process groups. Linux has no call that lists a session or signals one. */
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

    /** An interrupt is kept for later, since it is often the reason for ending the group. */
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
        // This closes the pipes.
        leader.destroyForcibly();
    }
}
