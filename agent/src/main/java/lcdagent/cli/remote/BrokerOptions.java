package lcdagent.cli.remote;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLContext;
import lcdagent.cli.common.UsageException;
import lcdagent.config.Config;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** How a tool reaches the broker: the daemon's settings as options, or the daemon's own configuration. */
public final class BrokerOptions {
    public static final String HOW_TO_GET_ONE = "For a broker on this machine, run sudo apt install mosquitto,"
            + " add mqtt: {url: mqtt://localhost} at the top of the configuration, and reload the agent.";

    @Option(
            names = "--url",
            paramLabel = "URL",
            description =
                    "The broker; repeat it to fail over (default: $LCD_AGENT_MQTT_URL, or mqtt://localhost:1883).")
    List<String> urls = new ArrayList<>();

    @Option(names = "--prefix", paramLabel = "PREFIX", description = "The first level of every topic (default: lcd).")
    @Nullable
    String prefix;

    @Option(
            names = {"-u", "--username"},
            paramLabel = "NAME",
            description = "The user to log in as.")
    @Nullable
    String username;

    @Option(
            names = "--password-file",
            paramLabel = "FILE",
            description = "Holds the password (default: $" + Access.PASSWORD_VARIABLE + ").")
    @Nullable
    Path passwordFile;

    @Option(
            names = "--ca-file",
            paramLabel = "PEM",
            description = "The authority of the broker's certificate, for mqtts://.")
    @Nullable
    Path caFile;

    @Option(names = "--cert-file", paramLabel = "PEM", description = "This client's certificate, for mutual TLS.")
    @Nullable
    Path certFile;

    @Option(names = "--key-file", paramLabel = "PEM", description = "The key of that certificate.")
    @Nullable
    Path keyFile;

    @Option(
            names = {"-c", "--config"},
            paramLabel = "FILE",
            description = "Take whatever of these is not given from a daemon's configuration.")
    @Nullable
    Path configFile;

    /** A broker, and the prefix on it. */
    record Target(Access access, String prefix, @Nullable Config config) {}

    /** Whether this is a command with these options, and was left to the default broker. */
    public static boolean namesNoBroker(ParseResult parsed) {
        return parsed.commandSpec().findOption("--url") != null
                && !parsed.hasMatchedOption("--url")
                && !parsed.hasMatchedOption("--config");
    }

    /** Reads the configuration that {@code --config} names, or returns null if the option is absent. */
    @Nullable
    Config config() {
        return configFile == null ? null : Config.loadTolerantly(configFile, System.getenv(), new LocalHost().name());
    }

    Target resolve() {
        return resolve(config());
    }

    Target resolve(@Nullable Config config) {
        if (config != null && config.access() == null && urls.isEmpty()) {
            throw new UsageException("This command needs a broker, and " + configFile + " names none. " + HOW_TO_GET_ONE
                    + " Without one, lcd-agent status --config " + configFile + " shows the screen.");
        }
        try {
            return new Target(
                    config == null ? access(null, Tls.Pems.NONE) : access(config.access(), config.pems()),
                    Topics.checkPrefix(
                            prefix != null ? prefix : config != null ? config.prefix() : Topics.DEFAULT_PREFIX),
                    config);
        } catch (Refusal refusal) {
            throw new UsageException(refusal.reason());
        }
    }

    private Access access(@Nullable Access base, Tls.Pems pems) {
        Tls.Pems merged = new Tls.Pems(caFile, certFile, keyFile).or(pems);
        boolean certificates = !merged.equals(Tls.Pems.NONE);
        List<Broker> brokers = !urls.isEmpty()
                ? urls.stream().map(url -> Broker.parse(url, certificates)).toList()
                : base != null
                        ? base.brokers()
                        : List.of(Broker.parse(
                                requireNonNullElse(System.getenv("LCD_AGENT_MQTT_URL"), "mqtt://localhost:1883"),
                                certificates));
        String user = username != null || base == null ? username : base.username();
        String variable = System.getenv(Access.PASSWORD_VARIABLE);
        Secret password = passwordFile != null
                ? Secret.read(passwordFile)
                : base != null && Objects.equals(user, base.username())
                        ? base.password()
                        : user != null && variable != null ? new Secret(variable) : null;
        SSLContext tls = base != null && merged.equals(pems) ? base.tls() : merged.context();
        return new Access(brokers, user, password, tls, Access.DEFAULT_KEEP_ALIVE);
    }
}
