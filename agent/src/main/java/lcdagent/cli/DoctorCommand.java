package lcdagent.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.Hardware;
import lcdagent.daemon.LocalHost;
import lcdagent.device.bus.Clock;
import lcdagent.device.bus.Wiring;
import lcdagent.device.hd44780.Health;
import lcdagent.device.hd44780.Panel;
import lcdagent.device.hd44780.Timing;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@CommandLine.Command(
        name = "doctor",
        description =
                "Check the broker, devices, permissions and wiring, and show patterns that tell the ROM and the size.",
        footer = "%nStop the service first, since both would drive the same display: sudo systemctl stop lcd-agent")
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    ConfigOption config = new ConfigOption();

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long each pattern stays (default: until Enter, or 2 if not on a terminal).")
    @Nullable
    Double seconds;

    private int problems;

    @Override
    public Integer call() throws InterruptedException {
        Config loaded = config.load(new LocalHost());
        good("The configuration is valid.");
        loaded.access().brokers().forEach(broker -> checkBroker(broker, loaded.access()));
        checkStateDir(loaded.stateDir());
        for (DisplayConfig display : loaded.displays()) {
            System.out.println();
            WiringSheet.lines(loaded.prefix(), display).forEach(line -> System.out.println(Text.escape(line)));
            try (Panel panel = new Panel(display.panel(), display.place(), Hardware.of(display), Clock.system())) {
                checkPanel(display, panel);
            }
        }
        System.out.println(problems == 0 ? "\nNo problem was found." : "\nProblems to fix: " + problems + ".");
        loaded.displays().stream()
                .filter(DisplayConfig::simulated)
                .forEach(display -> System.out.println(display.id()
                        + " is only simulated, and drives no pin; for a real module, remove simulated: true."));
        return problems == 0 ? 0 : Main.FAILURE;
    }

    private void checkBroker(Broker broker, Access access) {
        try (Session session =
                Session.open(broker, access, Session.Identity.passing("doctor"), (_, _, _) -> {}, () -> {})) {
            session.disconnect();
            good(broker + " accepts the login.");
        } catch (BrokerException e) {
            bad(String.valueOf(e.getMessage()));
        }
    }

    private void checkStateDir(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (Files.isDirectory(existing) && Files.isWritable(existing)) {
            good("The state can be saved in " + folder + ".");
        } else {
            bad("The user " + System.getProperty("user.name") + " cannot write to " + folder
                    + "; correct state_dir or its permissions.");
        }
    }

    private void checkPanel(DisplayConfig display, Panel panel) throws InterruptedException {
        TestPattern size = TestPattern.size(display.panel().geometry());
        panel.show(size.image());
        if (panel.health() instanceof Health.Fault(String cause)) {
            bad(cause);
            return;
        }
        good(
                display.simulated()
                        ? "The simulator runs."
                        : display.wiring() instanceof Wiring.I2c
                                ? "The backpack answers."
                                : "The lines are free, and may be driven.");
        if (panel.health() instanceof Health.Blind) {
            bad("Reading back does not work; check R/W, E and the data lines, or set read_back to false.");
        } else if (display.panel().readBack()) {
            checkMemory(display, panel);
        } else {
            System.out.println("        Without read_back, only your eyes can tell whether the module works.");
        }
        show(panel, size);
        show(
                panel,
                TestPattern.rom(display.panel().geometry(), display.content().rom()));
    }

    private void checkMemory(DisplayConfig display, Panel panel) {
        for (int bits : new int[] {0x55, 0xAA}) {
            panel.show(TestPattern.image(display.panel().geometry(), cell -> cell % 2 == 0 ? bits : bits ^ 0xFF));
            panel.repair();
        }
        if (panel.counters().corruptions > 0 || !(panel.health() instanceof Health.Good)) {
            bad(
                    "What was written does not read back; check the data lines for a loose wire or a short, and shorten them.");
        } else {
            long khz = Math.round(panel.counters().oscillatorKhz);
            good("Memory reads back right." + (khz > 0 ? " The oscillator runs at " + khz + " kHz." : ""));
            if (khz > 0
                    && khz * 1.03 < display.panel().oscillatorKhz()
                    && display.panel().timing() == Timing.FIXED) {
                bad("That is slower than fixed timing allows for; set oscillator_khz: " + khz * 9 / 10 + ".");
            }
        }
    }

    private void show(Panel panel, TestPattern pattern) throws InterruptedException {
        panel.show(pattern.image());
        System.out.println();
        pattern.legend().forEach(line -> System.out.println("  " + line));
        if (seconds == null && TerminalView.isTerminal()) {
            requireNonNull(System.console()).readLine("  Press Enter to go on. ");
        } else {
            Thread.sleep(Math.max(0, Math.round(requireNonNullElse(seconds, 2.0) * 1000)));
        }
    }

    private static void good(String finding) {
        System.out.println("ok      " + Text.escape(finding));
    }

    private void bad(String finding) {
        problems++;
        System.out.println("PROBLEM " + Text.escape(finding));
    }
}
