package lcdagent.device.keys;

import com.pi4j.event.ShutdownListener;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.DigitalStateChangeEvent;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;

/** A Pi4J provider of inputs that can also group them, so that the edges of different lines keep their order. */
public abstract class InputProvider extends DigitalInputProviderBase {
    /** A line that is pulled up, or else down. */
    public record Line(int offset, boolean pullUp, long debounceMicros) {}

    /** Hears a group's lines, by their index, on one thread. */
    public interface Edges {
        /** The level may be unchanged from the last call. */
        void level(int index, boolean high);
    }

    /** A claim on some lines. */
    public interface Watch {
        /** Bit 0 is the first line. */
        long levels();

        /** After a failure no edge comes. {@code onFailure} gets one sentence that says what to do. */
        void start(Edges edges, Consumer<String> onFailure);

        /** Releases the lines, after which no edge is heard. May be called more than once. */
        void close();
    }

    /** Inputs whose listeners hear nothing until the group is started. They close with the context. */
    record Group(Watch watch, List<Input> inputs) {
        void start(Consumer<String> onFailure) {
            watch.start((index, high) -> inputs.get(index).move(high), onFailure);
        }
    }

    protected InputProvider(String id) {
        super(id, id);
    }

    protected abstract Watch watch(int chip, List<Line> lines);

    /** All the lines must be on one chip. */
    final Group createGroup(List<DigitalInputConfig> configs) {
        Watch watch = watch(
                configs.getFirst().bus(),
                configs.stream()
                        .map(config ->
                                new Line(config.bcm(), config.pull() == PullResistance.PULL_UP, config.debounce()))
                        .toList());
        context.addListener((ShutdownListener) _ -> watch.close());
        long levels = watch.levels();
        return new Group(
                watch,
                IntStream.range(0, configs.size())
                        .mapToObj(i -> new Input(this, configs.get(i), (levels >> i & 1) != 0))
                        .toList());
    }

    @Override
    public final DigitalInput create(DigitalInputConfig config) {
        Group group = createGroup(List.of(config));
        group.start(cause -> LoggerFactory.getLogger(InputProvider.class).error("{}", cause));
        return group.inputs().getFirst();
    }

    static final class Input extends DigitalInputBase {
        private volatile boolean high;

        Input(InputProvider provider, DigitalInputConfig config, boolean high) {
            super(provider, config);
            this.high = high;
        }

        void move(boolean level) {
            if (level != high) {
                high = level;
                dispatch(new DigitalStateChangeEvent<>(this, state()));
            }
        }

        @Override
        public DigitalState state() {
            return DigitalState.getState(high);
        }
    }
}
