package lcdagent.messaging.mqtt;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.ToIntFunction;
import jdk.net.ExtendedSocketOptions;
import lcdagent.net.Tls;
import lcdagent.platform.Interpreter;
import org.eclipse.paho.client.mqttv3.internal.NetworkModule;
import org.jspecify.annotations.Nullable;

/**
 * The socket under one Paho client. Paho's own cannot turn Nagle off, fails on an underscore or an IPv6 literal in the
 * host, and wakes every second.
 */
final class Transport implements NetworkModule {
    static final Duration TIMEOUT = Interpreter.allow(Duration.ofSeconds(5));

    private final ToIntFunction<String> limits;
    private final Socket tcp;
    private final Socket socket;
    private final CountDownLatch written = new CountDownLatch(1);
    private volatile @Nullable Thread starter;
    private volatile boolean abandoned;
    private int unhandled;

    /** Connects, and for TLS verifies the broker's certificate and host name. */
    Transport(Broker broker, Access access, ToIntFunction<String> limits) throws IOException {
        this.limits = limits;
        tcp = new Socket();
        try {
            tcp.setTcpNoDelay(true);
            connect(tcp, broker);
            tcp.setSoTimeout((int) TIMEOUT.toMillis());
            socket = broker.tls() ? Tls.secure(tcp, broker.host(), broker.port(), access.tls()) : tcp;
            tcp.setSoTimeout(0);
        } catch (IOException e) {
            tcp.close();
            throw e;
        }
        // Connecting a socket ignores an interrupt.
        abandoned = Thread.interrupted();
    }

    /** Java reports an unreachable network just as it does a peer that hangs up. */
    private static void connect(Socket tcp, Broker broker) throws IOException {
        try {
            tcp.connect(new InetSocketAddress(broker.host(), broker.port()), (int) TIMEOUT.toMillis());
        } catch (SocketException e) {
            throw new ConnectException(e.getMessage());
        }
    }

    @Override
    public void start() {
        starter = Thread.currentThread();
    }

    /**
     * Paho's starter sleeps 100 ms after starting each of its three threads, unless interrupted. It waits for ever for
     * a thread that has already ended, so the socket must stay open until the starter is done. An interrupt is
     * therefore thrown only at the end, and meanwhile keeps the CONNECT from the broker.
     */
    void hurryUntilConnectIsSent() throws InterruptedException {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        for (long pause = 1; written.getCount() > 0 && System.nanoTime() - deadline < 0; pause++) {
            try {
                Thread sleeper = written.await(pause, TimeUnit.MILLISECONDS) ? null : starter;
                if (sleeper != null) {
                    sleeper.interrupt();
                }
            } catch (InterruptedException e) {
                abandoned = true;
            }
        }
        if (abandoned) {
            throw new InterruptedException();
        }
    }

    @Override
    public InputStream getInputStream() throws IOException {
        boolean quickAck = tcp.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
        InputStream in = new FilterInputStream(socket.getInputStream()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                try {
                    // Paho's starter waits for ever if the reading thread ends before the starter has seen it run.
                    written.await();
                } catch (InterruptedException e) {
                    throw new InterruptedIOException();
                }
                try {
                    int count = receive(bytes, offset, length);
                    if (count < 0) {
                        awaitHandled();
                    }
                    return count;
                } catch (IOException e) {
                    awaitHandled();
                    throw e;
                }
            }

            private int receive(byte[] bytes, int offset, int length) throws IOException {
                if (quickAck) {
                    // A broker with Nagle on, as Mosquitto is by default, holds a message until the last is
                    // acknowledged.
                    tcp.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
                }
                return in.read(bytes, offset, length);
            }
        };
        return new PacketGuard(in, limits, () -> countUnhandled(1));
    }

    /** To be called for each message that Paho has passed to the receiver. */
    void handled() {
        countUnhandled(-1);
    }

    private synchronized void countUnhandled(int change) {
        unhandled += change;
        notifyAll();
    }

    /**
     * Waits until Paho has passed on every message read so far. Paho drops its queue when the stream ends, and if the
     * session died with the broker those messages would never come again.
     */
    private synchronized void awaitHandled() throws InterruptedIOException {
        try {
            while (unhandled > 0 && !tcp.isClosed()) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
        return new FilterOutputStream(socket.getOutputStream()) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                written.countDown();
                try {
                    if (!abandoned) {
                        out.write(bytes, offset, length);
                    }
                } catch (SocketException broken) {
                    // The reading thread reports the broken connection, after the messages that came before the break.
                }
            }
        };
    }

    /** The kernel otherwise keeps trying to send what a closed socket holds, for a minute or more. */
    void discardUnsentOnStop(boolean discard) {
        try {
            tcp.setSoLinger(discard, 0);
        } catch (SocketException closed) {
            // The session's next request reports the closed socket.
        }
    }

    /** Closes the socket under TLS, since a polite close can block on a dead link. */
    @Override
    public void stop() throws IOException {
        written.countDown();
        tcp.close();
        countUnhandled(0);
    }

    @Override
    public String getServerURI() {
        return tcp.toString();
    }
}
