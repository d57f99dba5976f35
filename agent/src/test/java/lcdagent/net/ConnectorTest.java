package lcdagent.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchIOException;

import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.net.ssl.SSLException;
import lcdagent.testing.Names;
import org.junit.jupiter.api.Test;

class ConnectorTest {
    private final List<Integer> timeouts = new ArrayList<>();

    private NetworkFailure failureOf(IOException... attempts) {
        Iterator<IOException> failures = List.of(attempts).iterator();
        return NetworkFailure.of(
                catchIOException(() -> Connector.connect(Names.SEVERAL, Duration.ofSeconds(100), (_, millis) -> {
                    timeouts.add(millis);
                    throw failures.next();
                })));
    }

    @Test
    void aSilentAddressLeavesTimeForTheOthers() {
        IOException silence = new SocketTimeoutException();
        assertThat(failureOf(silence, silence, silence)).isEqualTo(NetworkFailure.SILENT);
        assertThat(timeouts).hasSize(3);
        assertThat(timeouts.getFirst()).isLessThanOrEqualTo(50_000).isLessThan(timeouts.getLast());
    }

    @Test
    void theFirstAddressesFailureIsReported() {
        IOException refusal = new ConnectException();
        IOException noNetwork = new SocketException();
        assertThat(failureOf(refusal, noNetwork, noNetwork)).isEqualTo(NetworkFailure.REFUSED);
        assertThat(failureOf(noNetwork, refusal, refusal)).isEqualTo(NetworkFailure.UNREACHABLE);
    }

    @Test
    void aServerThatWasReachedEndsTheSearch() {
        assertThat(failureOf(new ConnectException(), new SSLException(""))).isEqualTo(NetworkFailure.NOT_TLS);
    }
}
