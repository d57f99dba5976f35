package lcdagent.cli.setup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.util.List;
import java.util.Optional;
import lcdagent.cli.common.ConfigOption;
import lcdagent.cli.terminal.Programs;
import lcdagent.device.Hardware;
import lcdagent.device.Opener;
import lcdagent.device.bus.I2cProbe;
import lcdagent.device.linux.DeviceNode;
import lcdagent.device.linux.GpioChips;
import lcdagent.device.linux.I2cAdapters;
import lcdagent.device.linux.LinuxI2c;
import lcdagent.device.linux.ThisBoard;
import lcdagent.platform.Clock;
import lcdagent.platform.LocalHost;

/** The real devices, and the service as the package installs it. */
final class ThisMachine implements Machine {
    private static final String SERVICE = "lcd-agent";

    static Path usualFile() {
        return Files.isDirectory(ConfigOption.SERVICE_FOLDER) ? ConfigOption.SERVICE_FILE : Path.of("config.yaml");
    }

    @Override
    public String name() {
        return new LocalHost().name();
    }

    @Override
    public String launcher() {
        return System.getProperty("lcdagent.launcher", "lcd-agent").replaceFirst("^/usr/bin/", "");
    }

    @Override
    public boolean hasGpio() {
        return !DeviceNode.numbers("gpiochip").isEmpty();
    }

    @Override
    public boolean isPi() {
        return ThisBoard.isPi();
    }

    @Override
    public List<String> gpioChips() {
        return GpioChips.names();
    }

    @Override
    public I2cAdapters i2cAdapters() {
        return I2cAdapters.SYSTEM;
    }

    @Override
    public List<Integer> i2cBuses() {
        return DeviceNode.numbers("i2c-");
    }

    @Override
    public I2cProbe probe() {
        return new I2cProbe(new LinuxI2c());
    }

    @Override
    public Opener opener(Hardware hardware) {
        return Opener.of(hardware);
    }

    @Override
    public Clock clock() {
        return Clock.system();
    }

    @Override
    public boolean serviceRuns() {
        return Programs.succeeds("systemctl", "--quiet", "is-active", SERVICE);
    }

    @Override
    public Optional<GroupPrincipal> serviceGroup(Path file) {
        if (!ConfigOption.isServiceFile(file)) {
            return Optional.empty();
        }
        try {
            return Optional.of(
                    file.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByGroupName(SERVICE));
        } catch (IOException notInstalled) {
            return Optional.empty();
        }
    }
}
