package lcdagent.messaging.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SessionTest {
    /** A plain close would leave the kernel to send it when the link returns. */
    @Test
    void aMessageThatIsGivenUpOnEndsInAReset() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ExecutorService thread = Executors.newSingleThreadExecutor()) {
            Future<byte[]> rest = thread.submit(() -> {
                try (Socket client = server.accept()) {
                    InputStream in = client.getInputStream();
                    in.skipNBytes(1);
                    in.skipNBytes(in.read());
                    client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
                    return in.readAllBytes();
                }
            });
            try (Peer peer = new Peer(Access.anonymous(new Broker("127.0.0.1", server.getLocalPort(), false)))) {
                assertThatThrownBy(() -> peer.session().deliver("door", new byte[0], false, Duration.ofMillis(50)))
                        .hasMessageContaining("does not answer");
            }
            assertThatThrownBy(rest::get).hasRootCauseMessage("Connection reset");
        }
    }

    @Test
    void noPacketHasMoreThanEightFiltersAndRefusalsAreNamedAcrossPackets() throws Exception {
        Map<String, Integer> filters = new LinkedHashMap<>();
        "abcdefghijklmnopqrs".chars().forEach(letter -> filters.put(Character.toString(letter), 0));
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ExecutorService thread = Executors.newSingleThreadExecutor()) {
            Future<List<Integer>> counts = thread.submit(() -> refuseTheFirstOfEachPacket(server));
            Access access = Access.anonymous(new Broker("127.0.0.1", server.getLocalPort(), false));
            try (Peer peer = new Peer(access)) {
                assertThat(peer.session().subscribe(filters)).containsExactly("a", "i", "q");
            }
            assertThat(counts.get()).containsExactly(8, 8, 3);
        }
    }

    @Test
    void whatABrokerSentBeforeItDiedIsStillReceived() throws Exception {
        List<Byte> received = new CopyOnWriteArrayList<>();
        CompletableFuture<Void> died = new CompletableFuture<>();
        CompletableFuture<Void> lost = new CompletableFuture<>();
        Session.Receiver slow = (_, payload, _) -> {
            died.join();
            LockSupport.parkNanos(1_000_000);
            received.add(payload[0]);
        };
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ExecutorService thread = Executors.newSingleThreadExecutor()) {
            Future<Socket> greeted = thread.submit(() -> greet(server.accept()));
            Broker broker = new Broker("127.0.0.1", server.getLocalPort(), false);
            try (Session _ = Session.open(
                    broker,
                    Access.anonymous(broker),
                    Session.Identity.passing("test"),
                    slow,
                    () -> lost.complete(null))) {
                try (Socket client = greeted.get()) {
                    for (byte n = 1; n <= 30; n++) {
                        client.getOutputStream().write(new byte[] {0x32, 6, 0, 1, 't', 0, n, n});
                    }
                } finally {
                    died.complete(null);
                }
                lost.get(60, TimeUnit.SECONDS);
            }
        }
        assertThat(received).hasSize(30).isSorted();
    }

    private static Socket greet(Socket client) throws IOException {
        client.setTcpNoDelay(true);
        client.getInputStream().skipNBytes(1);
        client.getInputStream().skipNBytes(client.getInputStream().read());
        client.getOutputStream().write(new byte[] {0x20, 2, 0, 0});
        return client;
    }

    /** Returns the number of filters in each, which are one letter long. */
    private static List<Integer> refuseTheFirstOfEachPacket(ServerSocket server) throws IOException {
        List<Integer> counts = new ArrayList<>();
        try (Socket client = greet(server.accept())) {
            InputStream in = client.getInputStream();
            while (in.read() == 0x82) {
                byte[] body = in.readNBytes(in.read());
                int count = (body.length - 2) / 4;
                counts.add(count);
                byte[] suback = {(byte) 0x90, (byte) (2 + count), body[0], body[1], (byte) 0x80};
                client.getOutputStream().write(Arrays.copyOf(suback, 4 + count));
            }
        }
        return counts;
    }

    /** A stopping Mosquitto publishes the wills, and a display answers its own with a message that is never acknowledged. */
    @ParameterizedTest
    @CsvSource({"a,went away", "b,closed the connection on a message to b; check that its access rules"})
    void aHangUpIsBlamedOnlyOnATopicThatTheBrokerHasNeverTaken(String topic, String message) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ExecutorService thread = Executors.newSingleThreadExecutor()) {
            Future<?> hungUp = thread.submit(() -> {
                try (Socket client = greet(server.accept())) {
                    byte[] publish = client.getInputStream().readNBytes(7);
                    client.getOutputStream().write(new byte[] {0x40, 2, publish[5], publish[6]});
                    return client.getInputStream().readNBytes(7);
                }
            });
            try (Peer peer = new Peer(Access.anonymous(new Broker("127.0.0.1", server.getLocalPort(), false)))) {
                peer.send("a", "");
                assertThatThrownBy(() -> peer.send(topic, "")).hasMessageContaining(message);
            }
            hungUp.get();
        }
    }

    /** A reload interrupts the connection that it replaces. */
    @Test
    void anInterruptedAttemptLeavesNoThread() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            Broker broker = new Broker("127.0.0.1", server.getLocalPort(), false);
            Session.Identity identity = Session.Identity.passing("interrupted");
            for (int i = 0; i < 20; i++) {
                Thread.currentThread().interrupt();
                assertThatThrownBy(() ->
                                Session.open(broker, Access.anonymous(broker), identity, (_, _, _) -> {}, () -> {}))
                        .isInstanceOf(BrokerException.class);
                try (Socket client = server.accept()) {
                    assertThat(client.getInputStream().readAllBytes())
                            .as("a CONNECT would take the next one's session")
                            .isEmpty();
                }
            }
            Eventually.holds(() -> assertThat(Thread.getAllStackTraces().keySet())
                    .noneMatch(thread -> thread.getName().endsWith(identity.clientId())));
        }
    }
}
