package lcdagent.device.bus;

import com.pi4j.event.ShutdownListener;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalOutputBase;
import com.pi4j.io.gpio.digital.DigitalOutputConfig;
import com.pi4j.io.gpio.digital.DigitalOutputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import java.util.List;

/** A Pi4J provider of outputs that can also group lines and turn them around, which released Pi4J cannot. */
public abstract class PortProvider extends DigitalOutputProviderBase {
    protected PortProvider(String id) {
        super(id, id);
    }

    /** Claims the lines as outputs that start at the given levels. */
    public abstract ParallelPort createPort(int chip, List<Integer> lines, int initial);

    @Override
    public final DigitalOutput create(DigitalOutputConfig config) {
        int initial = config.initialState() == DigitalState.HIGH ? 1 : 0;
        ParallelPort line = createPort(config.bus(), List.of(config.bcm()), initial);
        context.addListener((ShutdownListener) _ -> line.close());
        return new Output(this, config, line).state(DigitalState.getState(initial));
    }

    private static final class Output extends DigitalOutputBase {
        private final ParallelPort line;

        Output(PortProvider provider, DigitalOutputConfig config, ParallelPort line) {
            super(provider, config);
            this.line = line;
        }

        @Override
        public DigitalOutput state(DigitalState level) {
            line.write(level == DigitalState.HIGH ? 1 : 0);
            return super.state(level);
        }
    }
}
