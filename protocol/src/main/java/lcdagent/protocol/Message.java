package lcdagent.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A topic and its payload. */
public record Message(String topic, String payload) {
    /** The payload as it goes on the wire. */
    public byte[] bytes() {
        return payload.getBytes(UTF_8);
    }
}
