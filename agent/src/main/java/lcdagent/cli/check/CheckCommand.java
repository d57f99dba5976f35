package lcdagent.cli.check;

import java.util.stream.Collectors;
import lcdagent.cli.common.ConfigOption;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Text;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(name = "check", description = "Validate the configuration, and print the wiring as a pin table.")
public final class CheckCommand implements Runnable {
    @Mixin
    ConfigOption config = new ConfigOption();

    @Override
    public void run() {
        Config loaded = config.load(new LocalHost());
        System.out.println("Broker: "
                + (loaded.access() == null
                        ? "none"
                        : loaded.access().brokers().stream()
                                .map(Broker::toString)
                                .collect(Collectors.joining(", "))));
        if (loaded.homeAssistant() != null) {
            System.out.println("Home Assistant: " + loaded.homeAssistant().address());
        }
        for (DisplayConfig display : loaded.displays()) {
            System.out.println();
            WiringSheet.lines(loaded, display).forEach(line -> System.out.println(Text.escape(line)));
        }
        loaded.warnings().forEach(warning -> System.out.println("\nWarning: " + Text.escape(warning)));
        System.out.println("\nThe configuration is valid.");
    }
}
