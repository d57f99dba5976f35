package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import lcdagent.device.bus.BusException;
import lcdagent.device.keys.InputProvider;
import lcdagent.platform.Libc;
import lcdagent.platform.Threads;
import org.jspecify.annotations.Nullable;

/** The Pi4J provider for the kernel's edge events. Each group has a thread, which sleeps between events. */
public final class LinuxInputs extends InputProvider {
    public LinuxInputs() {
        super("linux");
    }

    @Override
    protected Watch watch(int chip, List<Line> lines) {
        return new Reader(chip, lines);
    }

    private static final class Reader implements Watch {
        private static final long INPUT = LineRequest.FLAG_INPUT | LineRequest.FLAG_BOTH_EDGES;

        // struct pollfd
        private static final int POLLFD_SIZE = 8;
        private static final int POLLFD_EVENTS = 4;
        private static final int POLLFD_REVENTS = 6;
        private static final short POLLIN = 1;

        private final List<Integer> offsets;
        private final LineRequest request;
        /** An eventfd that ends the thread's poll. Closing the request would leave the thread waiting. */
        private int stopFd = -1;

        private @Nullable Thread thread;

        Reader(int chip, List<Line> lines) {
            offsets = lines.stream().map(Line::offset).toList();
            request = new LineRequest(chip, offsets);
            long pulledDown = 0;
            Map<Long, Long> byDebounce = new HashMap<>();
            for (int i = 0; i < lines.size(); i++) {
                pulledDown |= lines.get(i).pullUp() ? 0 : 1L << i;
                byDebounce.merge(lines.get(i).debounceMicros(), 1L << i, (a, b) -> a | b);
            }
            byDebounce.remove(0L);
            request.flags(INPUT | LineRequest.FLAG_BIAS_PULL_UP);
            request.attribute(LineRequest.ATTR_ID_FLAGS, INPUT | LineRequest.FLAG_BIAS_PULL_DOWN, pulledDown);
            byDebounce.forEach((micros, mask) -> request.attribute(LineRequest.ATTR_ID_DEBOUNCE, micros, mask));
            request.claim(EdgeEvents.QUEUE);
        }

        @Override
        public long levels() {
            return request.read();
        }

        @Override
        public void start(Edges edges, Consumer<String> onFailure) {
            stopFd = request.check(new Libc().eventfd());
            thread = Thread.ofPlatform().daemon().name("keys").start(() -> {
                try {
                    read(new EdgeEvents(offsets, this::levels, edges));
                } catch (BusException e) {
                    onFailure.accept(String.valueOf(e.getMessage()));
                }
            });
        }

        private void read(EdgeEvents events) {
            Libc libc = new Libc();
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment buffer = arena.allocate((long) EdgeEvents.QUEUE * EdgeEvents.SIZE, Long.BYTES);
                MemorySegment files = arena.allocate(2 * POLLFD_SIZE, Integer.BYTES);
                files.set(JAVA_INT, 0, stopFd);
                files.set(JAVA_SHORT, POLLFD_EVENTS, POLLIN);
                files.set(JAVA_INT, POLLFD_SIZE, request.fd());
                files.set(JAVA_SHORT, POLLFD_SIZE + POLLFD_EVENTS, POLLIN);
                while (request.check(libc.poll(files, 2, -1)) > 0 && files.get(JAVA_SHORT, POLLFD_REVENTS) == 0) {
                    events.accept(
                            buffer.asSlice(0, request.check(libc.read(request.fd(), buffer, (int) buffer.byteSize()))));
                }
            }
        }

        @Override
        public void close() {
            if (thread != null) {
                Libc libc = new Libc();
                try (Arena arena = Arena.ofConfined()) {
                    libc.write(stopFd, arena.allocateFrom(JAVA_LONG, 1), Long.BYTES);
                }
                Threads.awaitEnd(thread);
                thread = null;
                libc.close(stopFd);
            }
            request.close();
        }
    }
}
