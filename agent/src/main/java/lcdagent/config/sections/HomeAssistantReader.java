package lcdagent.config.sections;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.MistakeException;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.messaging.homeassistant.DiscoveryAddress;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Text;
import lcdagent.sources.homeassistant.Address;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import lcdagent.sources.homeassistant.Tokens;

/**
 * Reads the {@code home_assistant} section: the connection through which entities are read, and how the displays
 * announce themselves over MQTT.
 */
public final class HomeAssistantReader {
    private static final KeyTable KEYS = new KeyTable("Home Assistant");
    public static final ConfigKey<Address> URL = KEYS.live(
                    "url",
                    Types.TEXT.map(Address::parse),
                    "Where a browser opens it, such as `http://homeassistant.local:8123`. With this, pages can show"
                            + " [its entities](home-automation.md#show-an-entity).")
            .mistakenAs("host|hostname|server|address|ip|port|uri|base_url");
    private static final ConfigKey<Secret> TOKEN = KEYS.live(
                    "token", Types.literal("use token_file").map(Secret::new), "A long-lived access token.")
            .onlyWith(URL)
            .mistakenAs("access_token|api_key|api_token|password");
    private static final ConfigKey<Secret> TOKEN_FILE = KEYS.live(
                    "token_file",
                    Type.of(Types.SECRET_FILE.shape(), HomeAssistantReader::tokenFile),
                    "A file or a systemd credential whose first line is the token.")
            .onlyWith(URL);
    private static final ConfigKey<Path> CA_FILE = KEYS.live(
                    "ca_file", Types.PRIVATE_FILE, "The authorities to trust for `https`, in place of the system's.")
            .onlyWith(URL);
    public static final ConfigKey<Boolean> DISCOVERY = KEYS.restarts(
                    "discovery",
                    Types.FLAG,
                    "Whether the displays appear in it as devices, which takes a broker. `home_assistant: false` is short for this.")
            .orElse(true);
    public static final ConfigKey<String> DISCOVERY_PREFIX = KEYS.restarts(
                    "discovery_prefix", BrokerReader.TOPIC_PREFIX, "Where the displays announce themselves.")
            .orElse(DiscoveryAddress.DEFAULT_PREFIX);
    public static final ConfigKey<Duration> IMAGE_INTERVAL = KEYS.restarts(
                    "image_interval", Types.time(0.5), "The least time between two pictures of a display.")
            .orElse(5);

    /**
     * The {@code home_assistant} key holds a mapping, or true or false as short for its {@code discovery} key. Any
     * other text is refused at {@code home_assistant} itself, because the user may have meant that text as the URL.
     */
    public static final Type<Section> TYPE = Types.FLAG
            .then((entry, _) -> KEYS.sectionOrJust(DISCOVERY).read(entry))
            .or(KEYS.section());

    private HomeAssistantReader() {}

    /**
     * Returns the address, token and TLS settings for connecting to Home Assistant, or empty if no URL is configured.
     */
    public static Optional<HomeAssistantSpec> connection(Section section) {
        if (!section.has(URL)) {
            return Optional.empty();
        }
        section.oneOf(TOKEN_FILE, TOKEN);
        Secret token = section.find(TOKEN)
                .or(() -> section.find(TOKEN_FILE))
                .flatMap(pasted -> Tokens.find(pasted.reveal()))
                .orElseThrow(() -> missingToken(section));
        Tokens.warningAbout(token).ifPresent(section.place(section.has(TOKEN) ? TOKEN : TOKEN_FILE)::warn);
        Path authorities = section.find(CA_FILE).orElse(null);
        if (authorities != null && !section.get(URL).tls()) {
            throw section.place(CA_FILE).error("the URL does not use TLS; start it with https://, or remove this");
        }
        SSLContext tls = section.place(CA_FILE)
                .attempt(new Tls.Pems(authorities, null, null)::context)
                .get();
        return Optional.of(new HomeAssistantSpec(section.get(URL), token, tls));
    }

    private static MistakeException missingToken(Section section) {
        String make = "make one (" + HomeAssistantSpec.WHERE_TOKENS_ARE_MADE + ")";
        return section.has(TOKEN_FILE)
                ? section.place(TOKEN_FILE).error("the file holds no token; " + make + ", and put it there")
                : section.place()
                        .error("the token is missing; " + make + ", put it in a file, and add token_file: ha-token");
    }

    /**
     * Reads the whole text of the file that holds Home Assistant's token. A token that was pasted in place of the
     * file's name is refused first, because the error about a missing file would reveal the token.
     */
    private static Secret tokenFile(Entry entry) {
        if (entry.text().strip().matches("eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]+")) {
            throw entry.error("this is a token, and not the name of a file; write token in place of token_file");
        }
        return Types.PRIVATE_FILE
                .map(file -> new Secret(Text.decode(UserFiles.read(file))))
                .read(entry);
    }
}
