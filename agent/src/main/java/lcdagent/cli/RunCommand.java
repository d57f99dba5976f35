package lcdagent.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import lcdagent.cli.common.ConfigOption;
import lcdagent.cli.common.Lifetime;
import lcdagent.config.Config;
import lcdagent.config.ConfigException;
import lcdagent.daemon.Agent;
import lcdagent.device.Opener;
import lcdagent.host.Host;
import lcdagent.platform.Hangups;
import lcdagent.platform.LocalHost;
import lcdagent.platform.SystemZone;
import lcdagent.platform.Systemd;
import lcdagent.protocol.Text;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(
        name = "run",
        description = "Drive the configured displays. Opens no listening port. SIGHUP reads the configuration again.")
final class RunCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);

    @Mixin
    ConfigOption config = new ConfigOption();

    private final SystemZone zone = new SystemZone();
    private final Systemd systemd = new Systemd(System.getenv());

    /** Names the displays of the configuration in use. */
    private volatile String driving = "";

    /** Reads {@code run}, alone or with its file. Empty for any other arguments, which need picocli. */
    static Optional<RunCommand> inUsualForm(List<String> args) {
        if (args.isEmpty() || !args.getFirst().equals("run")) {
            return Optional.empty();
        }
        RunCommand command = new RunCommand();
        if (args.size() == 3
                && List.of("-c", "--config").contains(args.get(1))
                && !args.get(2).startsWith("-")) {
            command.config.file = Path.of(args.get(2));
        } else if (args.size() == 2 && args.get(1).startsWith("--config=")) {
            command.config.file = Path.of(args.get(1).substring("--config=".length()));
        } else if (args.size() > 1) {
            return Optional.empty();
        }
        return Optional.of(command);
    }

    @Override
    public Integer call() throws InterruptedException {
        Hangups hangups = new Hangups();
        Host host = new LocalHost();
        Config loaded = logged(Config.loadTolerantly(config.file, System.getenv(), host.name()));
        Agent agent = new Agent(loaded, host, display -> Opener.of(display.hardware()));
        Lifetime.onStop(() -> {
            systemd.send("STOPPING=1");
            agent.close();
        });
        driving = summary(loaded);
        LOG.info("lcd-agent {}: {}", Agent.VERSION, driving);
        systemd.send("READY=1\nSTATUS=" + driving);
        agent.onTroubleChange(() -> sendStatus(agent));
        sendStatus(agent);
        Optional<Duration> watchdog = systemd.watchdog();
        while (true) {
            watchdog.ifPresent(period -> feed(agent.stalled(period.dividedBy(2))));
            if (hangups.await(watchdog.orElse(Duration.ofDays(1)).dividedBy(3))) {
                reload(agent, host);
                sendStatus(agent);
            }
        }
    }

    /** Sets the line that systemctl status shows. The lock keeps an older line from being sent after a newer one. */
    private synchronized void sendStatus(Agent agent) {
        List<String> troubles = agent.troubles();
        String line = driving;
        if (!troubles.isEmpty()) {
            line += ". Trouble on " + Text.escape(Text.shorten(troubles.getFirst(), 400));
        }
        if (troubles.size() > 1) {
            line += " Other displays with trouble: " + (troubles.size() - 1) + ".";
        }
        systemd.send("STATUS=" + line);
    }

    private static Config logged(Config loaded) {
        loaded.displays().forEach(display -> display.mistakes().forEach(mistake -> LOG.error("{}", mistake)));
        loaded.warnings().forEach(warning -> LOG.warn("{}", warning));
        return loaded;
    }

    private void reload(Agent agent, Host host) {
        zone.refresh();
        try {
            Config next = logged(config.load(host));
            agent.reload(next);
            driving = summary(next);
            LOG.info("Reloaded {}: {}", config.file, driving);
        } catch (ConfigException e) {
            e.mistakes().forEach(mistake -> LOG.error("Not reloaded: {}", mistake));
            // A mistake may quote the file, and so a password. The status is for all to read.
            String detail = "The configuration was not reloaded, and the old one runs on; see "
                    + e.mistakes().getFirst().place() + ", and the log or lcd-agent check for the cause.";
            agent.reloadFailed(detail);
        }
    }

    private void feed(List<String> stalled) {
        if (stalled.isEmpty()) {
            systemd.send("WATCHDOG=1");
        } else {
            LOG.error("The loop of {} is stuck, so the watchdog is not fed.", String.join(", ", stalled));
        }
    }

    private static String summary(Config config) {
        String ids = config.displays().stream()
                .map(display -> display.id() + (display.simulated() ? " (simulated)" : ""))
                .collect(Collectors.joining(", "));
        return "Driving " + Text.shorten(ids, 200);
    }
}
