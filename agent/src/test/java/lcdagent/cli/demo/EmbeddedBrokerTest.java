package lcdagent.cli.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
    private static final byte[] CONNECT = {0x10, 12, 0, 4, 'M', 'Q', 'T', 'T', 4, 2, 0, 60, 0, 0};
    private static final byte[] SUBSCRIBE = {(byte) 0x82, 6, 0, 1, 0, 1, 't', 0};
    private static final int SUBACK = 0x90;

    /** With bare sockets, which answer sooner than Paho does, and so meet the race more often. */
    @Test
    void aSubscriptionRightAfterConnackIsAnswered() throws IOException {
        int hangUps = 0;
        try (EmbeddedBroker broker = new EmbeddedBroker(0)) {
            for (int i = 0; i < 500; i++) {
                try (Socket client =
                        new Socket(broker.address().host(), broker.address().port())) {
                    client.setSoTimeout(60_000);
                    client.getOutputStream().write(CONNECT);
                    client.getInputStream().skipNBytes(4);
                    client.getOutputStream().write(SUBSCRIBE);
                    hangUps += client.getInputStream().read() == SUBACK ? 0 : 1;
                }
            }
        }
        assertThat(hangUps).isZero();
    }
}
