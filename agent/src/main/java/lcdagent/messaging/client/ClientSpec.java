package lcdagent.messaging.client;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import lcdagent.messaging.homeassistant.Discovery;
import lcdagent.messaging.mqtt.Access;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;

/**
 * What a display's connection needs to know.
 *
 * @param readings the topics of its values
 * @param discovery null keeps it out of Home Assistant
 * @param probe whether the broker may be asked what it retains
 * @param cleanSession whether the broker is to keep nothing for it while it is away
 */
public record ClientSpec(
        Access access,
        Topics topics,
        List<String> groups,
        Set<String> readings,
        @Nullable Discovery discovery,
        boolean probe,
        boolean cleanSession,
        Duration telemetryInterval) {
    /** Whose set topics it obeys: each group's, and last its own. */
    public List<Topics> sources() {
        return Stream.concat(groups.stream(), Stream.of(topics.id()))
                .map(name -> new Topics(topics.prefix(), name))
                .toList();
    }
}
