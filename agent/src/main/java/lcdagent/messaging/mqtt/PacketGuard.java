package lcdagent.messaging.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.function.ToIntFunction;
import lcdagent.protocol.Limits;

/**
 * Stands between the socket and Paho, whose receiver dies silently on a huge payload or an emoji in a topic. A payload
 * is cut one byte past the limit, so that it is still refused as too large, and the rest is skipped as it streams by.
 * A character that Paho cannot take in a topic becomes a question mark.
 */
final class PacketGuard extends InputStream {
    private static final int PUBLISH = 3;
    /** CONNACK, PUBACK, PUBREL, SUBACK, UNSUBACK and PINGRESP. */
    private static final Set<Integer> OTHER_TYPES = Set.of(2, 4, 6, 9, 11, 13);

    private final DataInputStream in;
    private final ToIntFunction<String> limits;
    private final Runnable onMessage;
    private ByteBuffer packet = ByteBuffer.allocate(0);

    /** The limits are by topic. {@code onMessage} runs for each whole PUBLISH, before it is passed on. */
    PacketGuard(InputStream in, ToIntFunction<String> limits, Runnable onMessage) {
        this.limits = limits;
        this.onMessage = onMessage;
        this.in = new DataInputStream(new BufferedInputStream(in, 4096));
    }

    static boolean isSafe(int c) {
        return !Character.isISOControl(c) && !Character.isSurrogate((char) c) && c < 0xFDD0;
    }

    @Override
    public int read() throws IOException {
        fill();
        return packet.get() & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        fill();
        int count = Math.min(length, packet.remaining());
        packet.get(bytes, offset, count);
        return count;
    }

    private void fill() throws IOException {
        if (packet.hasRemaining()) {
            return;
        }
        int header = in.readUnsignedByte();
        int length = readLength();
        if (header >> 4 == PUBLISH) {
            publish(header, length);
            onMessage.run();
        } else if (OTHER_TYPES.contains(header >> 4) && length <= Limits.PAYLOAD_BYTES) {
            begin(header, length);
            finish(length);
        } else {
            throw notMqtt();
        }
    }

    private void publish(int header, int length) throws IOException {
        int qos = header >> 1 & 3;
        int topicLength = in.readUnsignedShort();
        int idLength = qos == 0 ? 0 : 2;
        int payloadLength = length - 2 - topicLength - idLength;
        if (qos == 3 || payloadLength < 0) {
            throw notMqtt();
        }
        byte[] topic = new byte[topicLength];
        in.readFully(topic);
        topic = safe(topic);
        int kept = Math.min(payloadLength, limits.applyAsInt(new String(topic, UTF_8)) + 1);
        begin(header, 2 + topic.length + idLength + kept);
        packet.putShort((short) topic.length).put(topic);
        finish(idLength + kept);
        in.skipNBytes(payloadLength - kept);
    }

    private static byte[] safe(byte[] topic) {
        char[] characters = new String(topic, UTF_8).toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = isSafe(characters[i]) ? characters[i] : '?';
        }
        return new String(characters).getBytes(UTF_8);
    }

    private int readLength() throws IOException {
        int length = 0;
        for (int shift = 0; shift < 28; shift += 7) {
            int part = in.readUnsignedByte();
            length |= (part & 0x7F) << shift;
            if (part < 0x80) {
                return length;
            }
        }
        throw notMqtt();
    }

    private void begin(int header, int length) {
        packet = ByteBuffer.allocate(4 + length).put((byte) header);
        int rest = length;
        for (; rest > 0x7F; rest >>= 7) {
            packet.put((byte) (rest | 0x80));
        }
        packet.put((byte) rest);
    }

    private void finish(int count) throws IOException {
        in.readFully(packet.array(), packet.position(), count);
        packet.position(packet.position() + count).flip();
    }

    private static IOException notMqtt() {
        return new ProtocolException("what it sends is not MQTT");
    }
}
