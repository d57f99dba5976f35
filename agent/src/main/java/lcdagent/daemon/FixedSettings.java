package lcdagent.daemon;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.config.Preset;
import lcdagent.device.Hardware;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.Tls;
import lcdagent.messaging.retained.Delivery;
import lcdagent.platform.UserFiles;
import org.jspecify.annotations.Nullable;

/** What a running display cannot change: its hardware, and its connection. A reload restarts it if any of that differs. */
record FixedSettings(Hardware hardware, @Nullable Preset module, List<String> groups, List<?> shared) {
    static FixedSettings of(DisplayConfig display, List<?> shared) {
        return new FixedSettings(display.hardware(), display.module(), display.groups(), shared);
    }

    /** Certificates count by their content, so that a reload takes up a renewed one. */
    static List<?> shared(Config config) {
        Access access = config.access();
        Tls.Pems pems = config.pems();
        return Arrays.asList(
                access.brokers(),
                access.username(),
                access.password(),
                access.keepAliveSeconds(),
                Stream.of(pems.authorities(), pems.certificate(), pems.key())
                        .map(file -> file == null ? 0 : Delivery.digest(UserFiles.read(file)))
                        .toList(),
                config.prefix(),
                config.retainedProbe(),
                config.cleanSession(),
                config.stateDir(),
                config.telemetryInterval(),
                config.discoveryPrefix(),
                config.imageInterval());
    }
}
