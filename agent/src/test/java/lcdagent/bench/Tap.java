package lcdagent.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Stands before a broker and counts the MQTT packets that pass, to tell what it delivered from what was applied. */
final class Tap implements AutoCloseable {
    private static final int PUBLISH = 3;
    private static final int SUBSCRIBE = 8;

    /** What the taps of one cluster have seen. */
    static final class Counts {
        /** Messages on set topics, sent to a display's own connection. */
        final AtomicInteger commands = new AtomicInteger();

        final AtomicInteger probes = new AtomicInteger();
        final AtomicInteger probeFilters = new AtomicInteger();
        final AtomicInteger probeBytes = new AtomicInteger();
    }

    private final ServerSocket server = new ServerSocket(0, 1000, InetAddress.getLoopbackAddress());
    private final Counts counts;

    Tap(int target, Counts counts) throws IOException {
        this.counts = counts;
        background(() -> {
            while (true) {
                Socket client = server.accept();
                background(() -> join(client, target));
            }
        });
    }

    String url() {
        return "mqtt://127.0.0.1:" + server.getLocalPort();
    }

    private interface Work {
        void run() throws IOException;
    }

    private static void background(Work work) {
        Thread.ofVirtual().start(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // Either end may go at any time.
            }
        });
    }

    private void join(Socket client, int target) throws IOException {
        try (client;
                Socket broker = new Socket(InetAddress.getLoopbackAddress(), target)) {
            Packet connect = Packet.read(new DataInputStream(client.getInputStream()));
            broker.getOutputStream().write(connect.bytes());
            boolean probe = new String(connect.bytes(), UTF_8).contains("lcd-probe.");
            if (probe) {
                counts.probes.incrementAndGet();
                countProbe(connect);
            }
            background(() -> copy(client, broker, probe ? this::countProbe : _ -> {}));
            copy(broker, client, probe ? this::countProbe : this::countCommand);
        }
    }

    private static void copy(Socket from, Socket to, Consumer<Packet> passed) throws IOException {
        to.setTcpNoDelay(true);
        DataInputStream in = new DataInputStream(new BufferedInputStream(from.getInputStream()));
        try {
            while (true) {
                Packet packet = Packet.read(in);
                to.getOutputStream().write(packet.bytes());
                passed.accept(packet);
            }
        } finally {
            to.shutdownOutput();
        }
    }

    private void countCommand(Packet packet) {
        if (packet.type() == PUBLISH && Packet.string(packet.body()).contains("/set/")) {
            counts.commands.incrementAndGet();
        }
    }

    private void countProbe(Packet packet) {
        counts.probeBytes.addAndGet(packet.bytes().length);
        if (packet.type() == SUBSCRIBE) {
            ByteBuffer body = packet.body();
            for (body.getShort(); body.hasRemaining(); body.get()) {
                Packet.string(body);
                counts.probeFilters.incrementAndGet();
            }
        }
    }

    private static final class Packet {
        private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        private int headerLength;

        static Packet read(DataInputStream in) throws IOException {
            Packet packet = new Packet();
            packet.bytes.write(in.readUnsignedByte());
            int length = 0;
            for (int shift = 0, part = 0x80; part >= 0x80; shift += 7) {
                part = in.readUnsignedByte();
                packet.bytes.write(part);
                length |= (part & 0x7F) << shift;
            }
            packet.headerLength = packet.bytes.size();
            byte[] body = new byte[length];
            in.readFully(body);
            packet.bytes.writeBytes(body);
            return packet;
        }

        static String string(ByteBuffer body) {
            byte[] text = new byte[body.getShort()];
            body.get(text);
            return new String(text, UTF_8);
        }

        byte[] bytes() {
            return bytes.toByteArray();
        }

        int type() {
            return (bytes()[0] & 0xFF) >> 4;
        }

        ByteBuffer body() {
            return ByteBuffer.wrap(bytes()).position(headerLength);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
