package lcdagent.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;

/** MQTT packets made by hand, for the messages that Paho cannot send. */
public final class Wire {
    private Wire() {}

    public static byte[] packet(int header, byte[] body) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(header);
        int rest = body.length;
        for (; rest > 0x7F; rest >>= 7) {
            out.write(rest | 0x80);
        }
        out.write(rest);
        out.writeBytes(body);
        return out.toByteArray();
    }

    /** At QoS 1, with the packet id 1. */
    public static byte[] publish(String topic, byte[] payload, boolean retained) {
        byte[] name = topic.getBytes(UTF_8);
        return packet(
                retained ? 0x33 : 0x32,
                ByteBuffer.allocate(4 + name.length + payload.length)
                        .putShort((short) name.length)
                        .put(name)
                        .putShort((short) 1)
                        .put(payload)
                        .array());
    }

    /** Connects, publishes, and waits for the acknowledgement. */
    public static void send(int port, String topic, byte[] payload, boolean retained) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream().write(packet(0x10, "\0\4MQTT\4\2\0\0\0\4wire".getBytes(UTF_8)));
            assertThat(socket.getInputStream().readNBytes(4)).containsExactly(0x20, 2, 0, 0);
            socket.getOutputStream().write(publish(topic, payload, retained));
            assertThat(socket.getInputStream().readNBytes(4)).containsExactly(0x40, 2, 0, 1);
        }
    }
}
