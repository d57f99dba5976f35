package lcdagent.device.sim;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import lcdagent.device.keys.InputProvider;
import org.jspecify.annotations.Nullable;

/** Contacts on simulated lines, and the kernel's debounce of them. They run in real time. */
final class SimInputs {
    private final Set<Integer> closed = new HashSet<>();
    private final List<Claim> claims = new ArrayList<>();

    InputProvider provider() {
        return new InputProvider("sim") {
            @Override
            protected Watch watch(int chip, List<Line> lines) {
                return new Claim(lines);
            }
        };
    }

    /** A closed contact overcomes its line's pull. */
    synchronized void set(int line, boolean isClosed) {
        if (isClosed ? closed.add(line) : closed.remove(line)) {
            claims.forEach(claim -> claim.moved(line));
        }
    }

    synchronized boolean isClosed(int line) {
        return closed.contains(line);
    }

    private final class Claim implements InputProvider.Watch {
        private final List<InputProvider.Line> lines;
        private final ScheduledExecutorService kernel = Executors.newSingleThreadScheduledExecutor(
                Thread.ofPlatform().daemon().name("keys").factory());
        private final Map<Integer, Future<?>> settling = new HashMap<>();
        private InputProvider.@Nullable Edges edges;

        Claim(List<InputProvider.Line> lines) {
            this.lines = lines;
        }

        private boolean high(int index) {
            return lines.get(index).pullUp() != isClosed(lines.get(index).offset());
        }

        void moved(int offset) {
            InputProvider.Edges listener = requireNonNull(edges);
            IntStream.range(0, lines.size())
                    .filter(index -> lines.get(index).offset() == offset)
                    .forEach(index -> {
                        boolean high = high(index);
                        long debounce = lines.get(index).debounceMicros();
                        Future<?> earlier = settling.put(
                                index,
                                kernel.schedule(() -> listener.level(index, high), debounce, TimeUnit.MICROSECONDS));
                        if (earlier != null && debounce > 0) {
                            earlier.cancel(false);
                        }
                    });
        }

        @Override
        public long levels() {
            return IntStream.range(0, lines.size())
                    .filter(this::high)
                    .mapToLong(index -> 1L << index)
                    .sum();
        }

        @Override
        public void start(InputProvider.Edges listener, Consumer<String> onFailure) {
            synchronized (SimInputs.this) {
                edges = listener;
                claims.add(this);
            }
        }

        @Override
        public void close() {
            synchronized (SimInputs.this) {
                claims.remove(this);
                settling.values().forEach(edge -> edge.cancel(false));
            }
            kernel.close();
        }
    }
}
