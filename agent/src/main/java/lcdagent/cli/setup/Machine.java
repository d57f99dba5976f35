package lcdagent.cli.setup;

import java.nio.file.Path;
import java.nio.file.attribute.GroupPrincipal;
import java.util.List;
import java.util.Optional;
import lcdagent.device.Hardware;
import lcdagent.device.Opener;
import lcdagent.device.bus.I2cProbe;
import lcdagent.device.linux.I2cAdapters;
import lcdagent.platform.Clock;

/** The computer that is being set up. */
interface Machine {
    String name();

    /** How the user starts lcd-agent. */
    String launcher();

    boolean isPi();

    boolean hasGpio();

    /** What to call each GPIO chip in the configuration. */
    List<String> gpioChips();

    I2cAdapters i2cAdapters();

    List<Integer> i2cBuses();

    I2cProbe probe();

    Opener opener(Hardware hardware);

    Clock clock();

    boolean serviceRuns();

    /** The service's group, if the service is installed and this file is its configuration. */
    Optional<GroupPrincipal> serviceGroup(Path file);
}
