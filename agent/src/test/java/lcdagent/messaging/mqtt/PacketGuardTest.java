package lcdagent.messaging.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Random;
import lcdagent.protocol.Limits;
import lcdagent.testing.Wire;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttPublish;
import org.eclipse.paho.client.mqttv3.internal.wire.MqttWireMessage;
import org.junit.jupiter.api.Test;

class PacketGuardTest {
    /** Reads one packet as Paho would. */
    private static MqttWireMessage next(PacketGuard guard) throws IOException, MqttException {
        int header = guard.read();
        int length = MqttWireMessage.readMBI(new DataInputStream(guard)).getValue();
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        packet.write(header);
        packet.writeBytes(MqttWireMessage.encodeMBI(length));
        packet.writeBytes(guard.readNBytes(length));
        return MqttWireMessage.createWireMessage(packet.toByteArray());
    }

    @Test
    void aHugePayloadIsCutAndTheNextPacketIsWhole() throws Exception {
        ByteArrayOutputStream wire = new ByteArrayOutputStream();
        wire.writeBytes(Wire.publish("a", new byte[3_000_000], true));
        wire.writeBytes(Wire.publish("é/🔔/\uFE0F", new byte[] {7}, false));
        PacketGuard guard =
                new PacketGuard(new ByteArrayInputStream(wire.toByteArray()), _ -> Limits.PAYLOAD_BYTES, () -> {});
        MqttPublish huge = (MqttPublish) next(guard);
        assertThat(huge.getPayload()).hasSize(Limits.PAYLOAD_BYTES + 1);
        assertThat(huge.getMessageId()).isEqualTo(1);
        assertThat(huge.getMessage().isRetained()).isTrue();
        MqttPublish odd = (MqttPublish) next(guard);
        assertThat(odd.getTopicName()).isEqualTo("é/??/?");
        assertThat(odd.getPayload()).containsExactly(7);
    }

    /** Anything unchecked would kill Paho's receiver. */
    @Test
    void damagedPacketsGiveOnlyTheExceptionsThatPahoHandles() {
        Random dice = new Random(1);
        int read = 0;
        for (int i = 0; i < 20_000; i++) {
            byte[] bytes = Wire.publish("lcd/küche/set/text", new byte[dice.nextInt(200)], false);
            dice.ints(dice.nextInt(1, 4), 0, 24).forEach(at -> bytes[at] = (byte) dice.nextInt());
            try {
                if (next(new PacketGuard(new ByteArrayInputStream(bytes), _ -> Limits.PAYLOAD_BYTES, () -> {}))
                        instanceof MqttPublish publish) {
                    assertThat(Access.canSend(publish.getTopicName())).isTrue();
                    read++;
                }
            } catch (IOException | MqttException handled) {
                // Paho closes the connection, and the agent opens another.
            }
        }
        assertThat(read).isGreaterThan(5000);
    }
}
