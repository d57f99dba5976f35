package lcdagent.device.sim;

import java.util.List;
import lcdagent.device.bus.ParallelPort;
import lcdagent.device.bus.PortProvider;
import lcdagent.platform.Clock;

/** The Pi4J provider for GPIO lines that lead to a simulated module. */
final class SimGpio extends PortProvider {
    private final SimModule module;
    private final Clock clock;

    SimGpio(SimModule module, Clock clock) {
        super("sim");
        this.module = module;
        this.clock = clock;
    }

    @Override
    public ParallelPort createPort(int chip, List<Integer> lines, int initial) {
        Port port = new Port(lines);
        port.write(initial);
        return port;
    }

    private final class Port implements ParallelPort {
        private final List<Integer> lines;
        private final long mask;

        Port(List<Integer> lines) {
            this.lines = lines;
            mask = spread(-1);
        }

        private long spread(int bits) {
            long levels = 0;
            for (int i = 0; i < lines.size(); i++) {
                levels |= (long) (bits >> i & 1) << lines.get(i);
            }
            return levels;
        }

        @Override
        public void write(int bits) {
            module.drive(mask, spread(bits), mask, clock.now());
        }

        @Override
        public void release() {
            module.drive(mask, 0, 0, clock.now());
        }

        @Override
        public int read() {
            long levels = module.sense(clock.now());
            int bits = 0;
            for (int i = 0; i < lines.size(); i++) {
                bits |= (int) (levels >> lines.get(i) & 1) << i;
            }
            return bits;
        }

        @Override
        public void close() {
            // The lines keep their levels, as they do on most boards.
        }
    }
}
