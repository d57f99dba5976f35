package lcdagent.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import lcdagent.config.Config;
import lcdagent.config.DisplayConfig;
import lcdagent.daemon.Agent;
import lcdagent.device.SimHardware;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;

/** The whole agent in this JVM, with its simulated modules in view. */
public final class Running implements AutoCloseable {
    private final Map<String, SimModule> modules = new ConcurrentHashMap<>();
    private final Agent agent;
    private final Config config;

    /** The state goes in the folder. */
    public Running(Path folder, String yaml) {
        this(folder, yaml, 270);
    }

    public Running(Path folder, String yaml, double khz) {
        config = parse(folder, yaml);
        agent = new Agent(
                config,
                Stage.HOST,
                display -> SimHardware.opener(
                        display.hardware(),
                        modules.computeIfAbsent(display.id(), _ -> SimHardware.module(display.hardware(), khz))));
    }

    /** One simulated 16x2 with this id, and any further keys. */
    public static Running one(Path folder, String mqtt, String id, String keys) {
        return new Running(
                folder,
                "mqtt: {%s}\ntelemetry_interval: 0.1\ndisplays: [{id: %s, size: 16x2, simulated: true, %s}]"
                        .formatted(mqtt, id, keys));
    }

    public void reload(Path folder, String yaml) {
        agent.reload(parse(folder, yaml));
    }

    private static Config parse(Path folder, String yaml) {
        return Configs.parse("state_dir: .\n" + yaml, folder.resolve("config.yaml"), Map.of(), Stage.HOST.name());
    }

    public Agent agent() {
        return agent;
    }

    public SimModule module(String id) {
        return modules.get(id);
    }

    /** On the keys of the first display. */
    public SimKeys hand() {
        DisplayConfig display = config.displays().getFirst();
        return SimHardware.hand(display.hardware(), module(display.id()));
    }

    /** The codes on the glass, without the blanks at the ends of rows. */
    public List<String> glass(String id) {
        return module(id).lines().stream()
                .map(row -> row.replaceFirst(" +$", ""))
                .toList();
    }

    public void awaitGlass(String id, String... rows) {
        Eventually.holds(() -> assertThat(glass(id)).containsExactly(rows));
    }

    @Override
    public void close() {
        agent.close();
    }
}
