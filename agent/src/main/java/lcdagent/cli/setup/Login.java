package lcdagent.cli.setup;

import java.nio.file.Path;
import java.util.List;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import org.jspecify.annotations.Nullable;

/** What the questions have told about the broker. */
record Login(
        Broker broker,
        @Nullable String username,
        @Nullable Secret password,
        @Nullable Path authorities) {
    /** Throws a {@code Refusal}. */
    Access access() {
        return new Access(
                List.of(broker), username, password, Tls.context(authorities, null, null), Access.DEFAULT_KEEP_ALIVE);
    }
}
