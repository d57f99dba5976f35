package lcdagent.messaging.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.protocol.Topics;

/**
 * Where a display's discovery message goes.
 *
 * @param prefix Home Assistant's
 * @param id in the topic, and the start of each entity's unique id
 */
public record DiscoveryAddress(String prefix, String id) {
    public static final String DEFAULT_PREFIX = "homeassistant";

    private static final Pattern OTHER_SCRIPT = Pattern.compile("[^\\p{ASCII}\\p{IsLatin}]");

    /** A prefix in another script than Latin would leave only underscores, so its checksum is added. */
    public static DiscoveryAddress of(String prefix, Topics topics) {
        DiscoveryAddress plain = plain(prefix, topics);
        if (!OTHER_SCRIPT.matcher(topics.prefix()).find()) {
            return plain;
        }
        CRC32 checksum = new CRC32();
        checksum.update(topics.prefix().getBytes(UTF_8));
        return new DiscoveryAddress(prefix, plain.id + "_" + HexFormat.of().toHexDigits((int) checksum.getValue()));
    }

    /** With no checksum, as 0.1.0 named every device. */
    public static DiscoveryAddress plain(String prefix, Topics topics) {
        return new DiscoveryAddress(prefix, (topics.prefix() + "_" + topics.id()).replaceAll("[^A-Za-z0-9_-]", "_"));
    }

    /** Empty unless the topic is one that this display may have had. */
    static Optional<DiscoveryAddress> parse(String topic, Topics topics) {
        try {
            String prefix = Topics.checkPrefix(topic.substring(0, Math.max(0, topic.lastIndexOf("/device/"))));
            return Stream.of(of(prefix, topics), plain(prefix, topics))
                    .filter(address -> address.topic().equals(topic))
                    .findFirst();
        } catch (Refusal notAPrefix) {
            return Optional.empty();
        }
    }

    /** Whether a discovery message belongs to the display with these topics. Two displays can share a plain id. */
    public static boolean describes(byte[] message, Topics topics) {
        return Text.decode(message).contains('"' + topics.availability() + '"');
    }

    public String topic() {
        return prefix + "/device/" + id + "/config";
    }
}
