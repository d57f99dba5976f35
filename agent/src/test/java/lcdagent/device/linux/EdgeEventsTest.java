package lcdagent.device.linux;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.MemorySegment;
import java.util.List;
import lcdagent.platform.Libc;
import org.junit.jupiter.api.Test;

class EdgeEventsTest {
    private static final int SEQNO = 16;

    private final boolean[] high = {true, true};
    /** By now, line 16 is high and line 20 is low. */
    private final EdgeEvents events =
            new EdgeEvents(List.of(16, 20), () -> 0b01, (index, level) -> high[index] = level);

    private static MemorySegment falling(int line, int firstNumber, int count) {
        MemorySegment queue = Libc.allocate((long) count * EdgeEvents.SIZE);
        for (int i = 0; i < count; i++) {
            MemorySegment event = queue.asSlice((long) i * EdgeEvents.SIZE);
            event.set(JAVA_INT, EdgeEvents.ID, 2);
            event.set(JAVA_INT, EdgeEvents.OFFSET, line);
            event.set(JAVA_INT, SEQNO, firstNumber + i);
        }
        return queue;
    }

    @Test
    void aKeyWhoseReleaseAFullQueueDroppedDoesNotStayDown() {
        events.accept(falling(16, 1, 1));
        assertThat(high).containsExactly(false, true);
        events.accept(falling(20, 3, EdgeEvents.QUEUE));
        assertThat(high).containsExactly(true, false);
    }

    @Test
    void aMergedBounceDoesNotLetLaterLevelsOvertakeTheQueue() {
        events.accept(falling(16, 3, 1));
        assertThat(high).containsExactly(false, true);
    }
}
