package lcdagent.cli.doctor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import lcdagent.cli.check.WiringSheet;
import lcdagent.cli.common.ConfigOption;
import lcdagent.cli.service.ServiceAdvice;
import lcdagent.cli.service.ServiceTrial;
import lcdagent.cli.terminal.TerminalView;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Device;
import lcdagent.device.Hardware;
import lcdagent.device.Opener;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.Clock;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "doctor",
        description =
                "Check the broker, sources, devices, permissions, wiring and keys, and show patterns that tell the ROM and the size.",
        footer =
                "%nOnly one program can have the display. To test the display too, first run: sudo systemctl stop lcd-agent")
public final class DoctorCommand implements Callable<Integer> {
    @Mixin
    ConfigOption config = new ConfigOption();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "Ask nothing, and show each pattern this long (default: ask, or 2 if not on a terminal).")
    @Nullable
    Double seconds;

    private final Findings findings = new Findings(System.out);

    @Override
    public Integer call() throws InterruptedException {
        OptionalInt asService = ServiceTrial.run(
                config.file, seconds == null ? List.of("doctor") : List.of("doctor", "--seconds=" + seconds));
        if (asService.isPresent()) {
            return asService.getAsInt();
        }
        ServiceAdvice.inTrial()
                .ifPresent(advice -> findings.say(
                        "Everything is tried with the service's settings, as the user " + advice.user() + "."));
        Config loaded = ServiceAdvice.load(config, new LocalHost());
        findings.good("The configuration is valid.");
        Access access = loaded.access();
        if (access != null) {
            access.brokers().forEach(broker -> checkBroker(broker, access));
        }
        EntityCheck.run(loaded, findings);
        SourceCheck.run(loaded, findings);
        checkStateDir(loaded.stateDir());
        Viewer viewer = seconds == null && TerminalView.isTerminal()
                ? question ->
                        Optional.ofNullable(requireNonNull(System.console()).readLine("  %s ", question))
                : _ -> {
                    Thread.sleep(Math.max(0, Math.round(requireNonNullElse(seconds, 2.0) * 1000)));
                    return Optional.empty();
                };
        for (DisplayConfig display : loaded.displays()) {
            System.out.println();
            WiringSheet.lines(loaded, display).forEach(line -> System.out.println(Text.escape(line)));
            Hardware hardware = display.hardware();
            AccessoryCheck accessories = new AccessoryCheck(hardware, findings, viewer);
            try (Device device = new Device(hardware, Opener.of(hardware), accessories, () -> {}, Clock.system())) {
                if (new PanelCheck(display, device, findings, viewer).run()) {
                    accessories.run(device);
                }
            }
        }
        findings.summarise();
        loaded.displays().stream()
                .filter(DisplayConfig::simulated)
                .forEach(display -> System.out.println(display.id()
                        + " is only simulated, and drives no pin; for a real module, remove simulated: true."));
        return findings.problems() == 0 ? 0 : CommandLine.ExitCode.SOFTWARE;
    }

    private void checkBroker(Broker broker, Access access) {
        try (Session session =
                Session.open(broker, access, Session.Identity.passing("doctor"), (_, _, _) -> {}, () -> {})) {
            session.disconnect();
            findings.good(broker + " accepts the login.");
        } catch (BrokerException e) {
            findings.bad(String.valueOf(e.getMessage()));
        }
    }

    private void checkStateDir(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (Files.isDirectory(existing) && Files.isWritable(existing)) {
            findings.good("The state can be saved in " + folder + ".");
        } else {
            findings.bad("The user " + System.getProperty("user.name") + " cannot write to " + folder
                    + "; correct state_dir or its permissions.");
            ServiceAdvice.inTrial().ifPresent(advice -> findings.advise(advice.forStateFolder(folder)));
        }
    }
}
