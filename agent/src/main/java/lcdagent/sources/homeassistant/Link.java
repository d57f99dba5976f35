package lcdagent.sources.homeassistant;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocket;
import lcdagent.net.Connector;
import lcdagent.net.ServerTrust;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.handshake.ServerHandshake;

/** One WebSocket connection, which opens and reads on a thread of its own. Only connecting has a time-out: its owner closes it. */
final class Link implements AutoCloseable {
    /** Called on the link's threads. */
    interface Receiver {
        void received(String text);

        /** Called once, and last, with one of the {@link ConnectionFailures}. */
        void disconnected(String failure);
    }

    /** The library tells of an HTTP status only in its text. */
    private static final Pattern HTTP_STATUS = Pattern.compile("status code received: (\\d{3})");

    /** For all of the name's addresses together. The owner waits as long for the login. */
    private static final Duration CONNECT_PATIENCE = Duration.ofSeconds(10);

    private final HomeAssistantSpec spec;
    private final Receiver receiver;
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Client client;

    /** The socket of the latest attempt to connect. */
    private volatile Socket tcp = new Socket();

    private volatile boolean closed;

    Link(HomeAssistantSpec spec, int mostBytes, Receiver receiver) {
        this.spec = spec;
        this.receiver = receiver;
        client = new Client(spec.address(), mostBytes);
    }

    void open() {
        Thread.ofPlatform().daemon().name("home-assistant-link").start(this::run);
    }

    /** The library gets a ready socket, since its own can neither be reset under TLS nor take every host name. */
    @SuppressWarnings("deprecation")
    private void run() {
        Address address = spec.address();
        try {
            Socket connected = Connector.connect(address.host(), CONNECT_PATIENCE, this::connect);
            client.setSocket(address.tls() ? secure(connected) : connected);
            client.run();
        } catch (IOException e) {
            end(ConnectionFailures.of(spec, e));
        }
    }

    private Socket connect(InetAddress ip, int timeoutMillis) throws IOException {
        Socket socket = new Socket();
        tcp = socket;
        if (closed) {
            throw new SocketException("Socket closed");
        }
        // A socket that fails to connect closes itself.
        socket.setSoLinger(true, 0);
        socket.connect(new InetSocketAddress(ip, spec.address().port()), timeoutMillis);
        return socket;
    }

    private Socket secure(Socket connected) throws IOException {
        SSLSocket socket = ServerTrust.forWebServer(
                connected, spec.address().host(), spec.address().port(), spec.tls());
        socket.startHandshake();
        return socket;
    }

    /** Never waits. If the link has ended, the receiver hears of that instead. */
    void send(String text) {
        try {
            client.send(text);
        } catch (WebsocketNotConnectedException e) {
            close();
        }
    }

    private void end(String failure) {
        if (ended.compareAndSet(false, true)) {
            close();
            receiver.disconnected(failure);
        }
    }

    /** Resets the connection, so that the kernel cannot deliver an action minutes after it was given up. */
    @Override
    public void close() {
        closed = true;
        try {
            tcp.close();
        } catch (IOException e) {
            // It is unusable either way.
        }
    }

    private final class Client extends WebSocketClient {
        private volatile boolean opened;

        Client(Address address, int mostBytes) {
            super(
                    URI.create("ws:" + address.path() + "/api/websocket"),
                    new Draft_6455(List.of(), mostBytes),
                    Map.of("Host", address.authority(), "User-Agent", "lcd-agent"));
            setTcpNoDelay(true);
            setDaemon(true);
            setConnectionLostTimeout(0);
        }

        @Override
        public void onOpen(ServerHandshake handshake) {
            opened = true;
        }

        @Override
        public void onMessage(String text) {
            receiver.received(text);
        }

        /** After this the library would wait for the server to close. */
        @Override
        public void onClosing(int code, String reason, boolean remote) {
            onClose(code, reason, remote);
        }

        @Override
        public void onClose(int code, String reason, boolean remote) {
            Matcher status = HTTP_STATUS.matcher(String.valueOf(reason));
            if (opened) {
                end(code == CloseFrame.TOOBIG ? ConnectionFailures.TOO_LARGE : ConnectionFailures.CLOSED);
            } else if (status.find()) {
                end(ConnectionFailures.ofStatus(Integer.parseInt(status.group(1))));
            } else {
                end(code == CloseFrame.PROTOCOL_ERROR ? ConnectionFailures.NOT_THE_API : ConnectionFailures.HUNG_UP);
            }
        }

        /** {@link #onClose} follows. */
        @Override
        public void onError(Exception failure) {}
    }
}
