package lcdagent.cli.remote;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lcdagent.cli.common.Lifetime;
import lcdagent.cli.common.Ports;
import lcdagent.cli.common.UsageException;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.console.AccessPolicy;
import lcdagent.fleet.console.WebConsole;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.net.Secret;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(name = "console", description = "Serve a live page of every display on the broker, and /metrics.")
public final class ConsoleCommand implements Callable<Integer> {
    public static final int USUAL_PORT = 8080;

    private static final Logger LOG = LoggerFactory.getLogger(ConsoleCommand.class);
    private static final Pattern ADDRESS = Pattern.compile("(?:(.+):)?([0-9]{1,6})");

    @Option(
            names = "--http",
            paramLabel = "[ADDRESS:]PORT",
            description =
                    "Where to listen (default: 127.0.0.1:8080). Off loopback it is read-only, unless there is a token.")
    String http = Integer.toString(USUAL_PORT);

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token that sending then needs (default: $" + AccessPolicy.TOKEN_VARIABLE + ").")
    @Nullable
    Path tokenFile;

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A further host name to answer to; may be repeated.")
    List<String> allowed = new ArrayList<>();

    @Mixin
    BrokerOptions broker = new BrokerOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        BrokerOptions.Target target = broker.resolve();
        Matcher parts = ADDRESS.matcher(http);
        if (!parts.matches()) {
            throw new UsageException(Text.quote(http)
                    + " is not a place to listen; give --http a port, or an address and a port such as 0.0.0.0:8080.");
        }
        InetAddress address = address(requireNonNullElse(parts.group(1), "127.0.0.1"));
        Set<String> names = names(address);
        Secret token = token();
        Fleet fleet = new Fleet(target.prefix(), null);
        WebConsole console = Ports.listen(
                "--http",
                Integer.parseInt(parts.group(2)),
                port -> new WebConsole(
                        new AccessPolicy(new InetSocketAddress(address, port), names, token), fleet, target.access()));
        Connection connection = new Connection(target.access(), Session.Identity.passing("console"), "console", fleet);
        Lifetime.onStop(connection::close);
        connection.start();
        LOG.info("The console is at {}", console.url());
        if (token == null && !address.isLoopbackAddress()) {
            LOG.info("It is read-only, since it is not on loopback; give --token-file to allow sending.");
        }
        return Lifetime.awaitStop();
    }

    private static InetAddress address(String name) {
        try {
            return InetAddress.getByName(name);
        } catch (UnknownHostException e) {
            throw new UsageException(
                    Text.quote(name) + " is not an address; give --http one of this machine's, or 0.0.0.0.");
        }
    }

    private Set<String> names(InetAddress address) {
        for (String name : allowed) {
            if (!name.matches("[\\w.-]+")) {
                throw new UsageException(
                        Text.quote(name)
                                + " is not a host name; give --allow-host one such as lcd.example.org, with no scheme or port.");
            }
        }
        String host = new LocalHost().name();
        Stream<String> own = address.isLoopbackAddress() ? Stream.of() : Stream.of(host, host + ".local");
        return Stream.concat(own, allowed.stream())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private @Nullable Secret token() {
        String variable = requireNonNullElse(System.getenv(AccessPolicy.TOKEN_VARIABLE), "");
        Secret token = tokenFile != null ? Secret.read(tokenFile) : variable.isEmpty() ? null : new Secret(variable);
        if (token != null && !token.reveal().matches("[!-~]+")) {
            throw new UsageException("The token must be ASCII with no spaces; make one with openssl rand -hex 16.");
        }
        return token;
    }
}
