package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManyValuesTest {
    /** Memory stands for the work, since it does not depend on how busy the machine is. */
    private static long bytesForAMessage(Path folder, int values) {
        String keys = IntStream.range(0, values)
                .mapToObj(n -> "v%d: {topic: t, field: k%d}".formatted(n, n))
                .collect(Collectors.joining(", ", "pages: {p: '{v0} {v1}'}\nvalues: {", "}"));
        // Every other value waits for a field that never comes.
        String payload = IntStream.range(0, values / 2)
                .mapToObj(n -> "\"k%d\": 7".formatted(2 * n))
                .collect(Collectors.joining(", ", "{", "}"));
        try (SimulatedDisplay display =
                new SimulatedDisplay(folder, keys).publish("t", payload).shows("7 --")) {
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            long before = threads.getCurrentThreadAllocatedBytes();
            display.publish("t", payload);
            return threads.getCurrentThreadAllocatedBytes() - before;
        }
    }

    @Test
    void theCostOfAMessageIsLinearInTheValuesOnItsTopic(@TempDir Path folder) {
        assertThat(bytesForAMessage(folder, 400)).isLessThan(6 * bytesForAMessage(folder, 100));
    }
}
