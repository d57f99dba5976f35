package lcdagent.cli.demo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import lcdagent.cli.common.Lifetime;
import lcdagent.cli.common.Ports;
import lcdagent.cli.remote.ConsoleCommand;
import lcdagent.cli.terminal.TerminalKeys;
import lcdagent.cli.terminal.TerminalView;
import lcdagent.config.Config;
import lcdagent.daemon.Agent;
import lcdagent.device.Opener;
import lcdagent.fleet.Fleet;
import lcdagent.fleet.console.AccessPolicy;
import lcdagent.fleet.console.WebConsole;
import lcdagent.host.Host;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.Connection;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Topics;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "demo",
        description = "Try it with no hardware, broker or configuration: a simulated 20x4 with the id demo.")
public final class DemoCommand implements Callable<Integer> {
    private static final int USUAL_PORT = 1883;
    private static final Topics TOPICS = Topics.of("demo");

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The embedded broker's, on loopback (default: 1883, or a free one).")
    @Nullable
    Integer port;

    @Option(
            names = "--http",
            paramLabel = "PORT",
            description = "The console's, on loopback (default: 8080, or a free one).")
    @Nullable
    Integer http;

    @Override
    public Integer call() throws IOException, InterruptedException {
        EmbeddedBroker broker = Ports.listen("--port", port, USUAL_PORT, EmbeddedBroker::new);
        Broker address = broker.address();
        Fleet fleet = new Fleet(TOPICS.prefix(), null);
        WebConsole console = Ports.listen(
                "--http",
                http,
                ConsoleCommand.USUAL_PORT,
                free -> new WebConsole(
                        new AccessPolicy(new InetSocketAddress(address.host(), free), Set.of(), null),
                        fleet,
                        Access.anonymous(address)));
        Path state = Files.createTempDirectory("lcd-agent-demo");
        Host host = new LocalHost();
        Config config = Config.parse(
                """
                mqtt: {url: "%s"}
                state_dir: .
                telemetry_interval: 2
                displays:
                  - id: demo
                    groups: [all]
                    size: 20x4
                    color: blue
                    simulated: true
                    read_back: true
                """.formatted(address) + DemoMenu.withPrinter(), state.resolve("demo.yaml"), Map.of(), host.name());
        Agent agent = new Agent(config, host, display -> Opener.of(display.hardware()));
        Connection watcher =
                new Connection(requireNonNull(config.access()), Session.Identity.passing("watch"), "watch", fleet);
        Tour tour = new Tour(address, TOPICS);
        TerminalKeys keys = new TerminalKeys();
        Lifetime.onStop(() -> {
            keys.close();
            tour.connection().close();
            watcher.close();
            agent.close();
            delete(state.toFile());
        });
        watcher.start();
        tour.connection().start();
        boolean hasKeys = TerminalView.isTerminal() && keys.start(tour::press);
        List<String> heading = new ArrayList<>(List.of(
                "A simulated 20x4 is on " + address + ".",
                "See it dot for dot at " + console.url(),
                "Paste one of these into another terminal. Ctrl-C ends the demo.",
                "",
                "  mosquitto_pub -h 127.0.0.1 -p " + address.port() + " -t " + TOPICS.set("text")
                        + " -m 'Hello, 21.5°C'",
                "  " + System.getProperty("lcdagent.launcher", "lcd-agent") + " send --url " + address
                        + " demo 'Hello, 21.5°C'",
                ""));
        if (hasKeys) {
            heading.addAll(
                    List.of("Or press Enter here for a menu: ↑ and ↓ move, Enter chooses, and ← goes back.", ""));
        }
        return new TerminalView(heading, "Starting.").follow(fleet);
    }

    private static void delete(File folder) {
        for (File file : requireNonNullElse(folder.listFiles(), new File[0])) {
            file.delete();
        }
        folder.delete();
    }
}
