package lcdagent.sources;

import java.util.List;
import java.util.Set;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** One family of sources, polled or pushed. It is made with a {@link Source.Listener}, which hears what comes of them. */
public interface Feed extends AutoCloseable {
    /**
     * From now on, serves those of the values whose source is of its family. Never waits for a source.
     *
     * @param afresh sources that a new value reads, so that the listener must hear of them soon, changed or not
     */
    void follow(List<Value> values, Set<Source> afresh);

    @Override
    void close();
}
