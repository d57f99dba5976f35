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
import lcdagent.platform.Interpreter;
import org.java_websocket.client.WebSocketClient;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.WebsocketNotConnectedException;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.handshake.ServerHandshake;

/**
 * One WebSocket connection to Home Assistant, which connects and reads on a thread of its own. Only connecting has a
 * time-out. After that, the link's owner must notice a silent server and close the link.
 */
final class Link implements AutoCloseable {
    /**
     * Gets the messages that arrive on a WebSocket, and the news of its end. Both methods run on the WebSocket's
     * threads.
     */
    interface Receiver {
        void received(String text);

        /**
         * Reports that the connection has ended, with a text that says why. This is called once, and no message
         * follows.
         */
        void disconnected(String failure);
    }

    /**
     * Finds the HTTP status in the WebSocket library's reason for a failed handshake. The library reports the status in
     * no other way.
     */
    private static final Pattern HTTP_STATUS = Pattern.compile("status code received: (\\d{3})");

    /**
     * The time allowed for connecting, shared among all the IP addresses of Home Assistant's host. It equals the time
     * that the agent allows for the whole login.
     */
    private static final Duration CONNECT_PATIENCE = Interpreter.allow(Duration.ofSeconds(10));

    private final HomeAssistantSpec spec;
    private final Receiver receiver;
    private final AtomicBoolean ended = new AtomicBoolean();
    private final Client client;

    /**
     * The socket of the latest attempt to connect, kept so that another thread can abort the attempt by closing the
     * socket.
     */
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

    /**
     * Connects, and then reads messages until the connection ends. The WebSocket library is given a connected socket,
     * because the socket that the library would make cannot be reset under TLS and rejects some host names.
     */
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
        // Java closes a socket that fails to connect, so a failed attempt needs no cleaning up.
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

    /**
     * Queues a message for Home Assistant without waiting. If the connection has already ended, the message is dropped
     * and the receiver is told of the disconnection.
     */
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

    /**
     * Closes the connection with a TCP reset, which discards unsent data. Otherwise the kernel could deliver an action
     * minutes after the agent gave it up.
     */
    @Override
    public void close() {
        closed = true;
        try {
            tcp.close();
        } catch (IOException e) {
            // A failure to close the socket is ignored, since the socket is never used again.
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

        /**
         * Treats the connection as ended as soon as it starts to close. The WebSocket library would otherwise wait for
         * the server to close its side.
         */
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

        /**
         * Errors are ignored here, because the WebSocket library also calls {@link #onClose}, which reports the
         * failure.
         */
        @Override
        public void onError(Exception failure) {}
    }
}
