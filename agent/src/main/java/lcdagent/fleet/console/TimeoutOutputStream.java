package lcdagent.fleet.console;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Drops a client that has stopped reading, which would otherwise hold a thread and a permit for ever. */
final class TimeoutOutputStream extends OutputStream {
    private static final ScheduledThreadPoolExecutor ALARMS = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().daemon().name("http-alarm").factory());

    static {
        ALARMS.setRemoveOnCancelPolicy(true);
    }

    private final OutputStream out;
    private final Duration patience;

    private interface Step {
        void run() throws IOException;
    }

    TimeoutOutputStream(OutputStream out, Duration patience) {
        this.out = out;
        this.patience = patience;
    }

    @Override
    public void write(int b) throws IOException {
        inTime(() -> out.write(b));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        inTime(() -> out.write(bytes, offset, length));
    }

    @Override
    public void flush() throws IOException {
        inTime(out::flush);
    }

    @Override
    public void close() throws IOException {
        inTime(out::close);
    }

    /** The JDK's server has no timeout for a write, but an interrupt closes the channel on which a write is blocked. */
    private void inTime(Step step) throws IOException {
        Future<?> alarm = ALARMS.schedule(Thread.currentThread()::interrupt, patience.toNanos(), TimeUnit.NANOSECONDS);
        try {
            step.run();
        } finally {
            alarm.cancel(false);
        }
    }
}
