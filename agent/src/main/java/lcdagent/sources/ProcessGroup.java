package lcdagent.sources;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import lcdagent.platform.Libc;

/** A process and all that it starts. Killing only a shell would leave its children running. */
final class ProcessGroup implements AutoCloseable {
    /** Between SIGTERM and SIGKILL. */
    static final Duration GRACE = Duration.ofSeconds(1);

    private static final int EXISTS = 0;
    private static final int SIGKILL = 9;
    private static final int SIGTERM = 15;

    private final Libc libc = new Libc();
    private final Process leader;
    private boolean ended;

    /** Java cannot make a group. setsid makes one, numbered by its own id, and then becomes the command. */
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
        if (!ended && signal(SIGTERM) && !awaitEmpty()) {
            signal(SIGKILL);
            awaitEmpty();
        }
        ended = true;
    }

    /** Returns whether any process was there. Until setsid has run, there is a leader but no group. */
    private boolean signal(int signal) {
        return libc.kill(-leader.pid(), signal) == 0 || (leader.isAlive() && libc.kill(leader.pid(), signal) == 0);
    }

    /** An interrupt is kept for later, since it is often the reason for ending the group. */
    private boolean awaitEmpty() {
        boolean interrupted = false;
        long deadline = System.nanoTime() + GRACE.toNanos();
        while (signal(EXISTS) && System.nanoTime() - deadline < 0) {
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
