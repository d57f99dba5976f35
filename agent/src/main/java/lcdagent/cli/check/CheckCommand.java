package lcdagent.cli.check;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import lcdagent.cli.common.ConfigOption;
import lcdagent.cli.service.ServiceAdvice;
import lcdagent.cli.service.ServiceTrial;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Text;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

@CommandLine.Command(name = "check", description = "Validate the configuration, and print the wiring as a pin table.")
public final class CheckCommand implements Callable<Integer> {
    @Mixin
    ConfigOption config = new ConfigOption();

    @Override
    public Integer call() throws InterruptedException {
        OptionalInt asService = ServiceTrial.run(config.file, List.of("check"));
        if (asService.isPresent()) {
            return asService.getAsInt();
        }
        Config loaded = ServiceAdvice.load(config, new LocalHost());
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
        Optional<ServiceWarnings> service = ServiceAdvice.inTrial().map(advice -> new ServiceWarnings(loaded, advice));
        service.ifPresent(ServiceWarnings::print);
        if (service.filter(ServiceWarnings::hasDeniedFile).isPresent()) {
            System.out.println("\nThe configuration is valid, but it names a file that the service may not read.");
            return CommandLine.ExitCode.SOFTWARE;
        }
        System.out.println("\nThe configuration is valid.");
        return 0;
    }
}
