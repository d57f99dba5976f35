package lcdagent.platform;

import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One file system's space, measured on another thread, since a hung mount blocks whoever asks about it. */
final class Disk {
    private static final long FRESH = TimeUnit.SECONDS.toNanos(1);
    private static final long TOO_OLD = TimeUnit.SECONDS.toNanos(10);

    /** In bytes, as df counts them: the blocks kept for root are neither used nor free. */
    record Space(long total, long used, long free) {
        /** All are zero if there is no such path. */
        static Space of(File path) {
            long total = path.getTotalSpace();
            return new Space(total, total - path.getFreeSpace(), path.getUsableSpace());
        }
    }

    private record Measured(Space space, long time) {}

    private final Supplier<Space> measure;
    private final Duration patience;
    private volatile @Nullable Measured last;
    private @Nullable Thread measuring;

    /** With no recent figures to give, the caller waits for the patience at most, and only once for a hung mount. */
    Disk(Supplier<Space> measure, Duration patience) {
        this.measure = measure;
        this.patience = patience;
    }

    Space space(long now) throws IOException {
        if (youngerThan(FRESH, now) == null && (measuring == null || !measuring.isAlive())) {
            measuring = Thread.ofPlatform().daemon().name("disk").start(() -> last = new Measured(measure.get(), now));
            try {
                measuring.join(youngerThan(TOO_OLD, now) == null ? patience : Duration.ZERO);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
        Space space = youngerThan(TOO_OLD, now);
        if (space == null) {
            throw new IOException("its file system does not answer");
        } else if (space.total() == 0) {
            throw new IOException("the path does not exist, or is on no disk");
        }
        return space;
    }

    private @Nullable Space youngerThan(long age, long now) {
        Measured measured = last;
        return measured != null && now - measured.time() < age ? measured.space() : null;
    }
}
