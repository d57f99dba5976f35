package lcdagent.cli;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import lcdagent.config.Config;
import lcdagent.daemon.Agent;
import lcdagent.daemon.Hardware;
import lcdagent.daemon.LocalHost;
import lcdagent.device.linux.Systemd;
import lcdagent.protocol.Text;
import lcdagent.screen.pages.Host;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(name = "run", description = "Drive the configured displays. Opens no listening port.")
final class RunCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);

    @Mixin
    ConfigOption config = new ConfigOption();

    @Override
    public Integer call() throws InterruptedException {
        Host host = new LocalHost();
        Config loaded = config.load(host);
        Agent agent = new Agent(loaded, host, Hardware::of);
        Systemd systemd = new Systemd(System.getenv());
        Lifetime.onStop(() -> {
            systemd.send("STOPPING=1");
            agent.close();
        });
        String summary = "Driving "
                + Text.shorten(
                        loaded.displays().stream()
                                .map(display -> display.id() + (display.simulated() ? " (simulated)" : ""))
                                .collect(Collectors.joining(", ")),
                        200);
        LOG.info("lcd-agent {}: {}", Agent.VERSION, summary);
        systemd.send("READY=1\nSTATUS=" + summary);
        Optional<Duration> watchdog = systemd.watchdog();
        while (watchdog.isPresent()) {
            List<String> stalled = agent.stalled(watchdog.get().dividedBy(2));
            if (stalled.isEmpty()) {
                systemd.send("WATCHDOG=1");
            } else {
                LOG.error("The loop of {} is stuck, so the watchdog is not fed.", String.join(", ", stalled));
            }
            Thread.sleep(watchdog.get().dividedBy(3));
        }
        return Lifetime.awaitStop();
    }
}
