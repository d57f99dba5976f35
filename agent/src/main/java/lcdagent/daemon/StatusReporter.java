package lcdagent.daemon;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import lcdagent.config.DisplayConfig;
import lcdagent.device.hd44780.Health;
import lcdagent.device.hd44780.Panel;
import lcdagent.protocol.Status;
import lcdagent.screen.pages.Settings;
import lcdagent.screen.pages.View;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What is wrong with a display, if anything, as its status tells it. Logs each change. */
final class StatusReporter {
    private static final Logger LOG = LoggerFactory.getLogger(StatusReporter.class);
    private static final String BLIND = "Reading back has never worked, so the display is drawn with fixed timing;"
            + " check that it is plugged in and that R/W is wired, or set read_back to false.";

    private final DisplayConfig config;
    private final String instance;
    private final Map<Event.Trouble.Kind, String> troubles = new EnumMap<>(Event.Trouble.Kind.class);
    private String logged = "";

    StatusReporter(DisplayConfig config, String instance) {
        this.config = config;
        this.instance = instance;
    }

    void note(Event.Trouble trouble) {
        troubles.compute(trouble.kind(), (_, _) -> trouble.detail().isEmpty() ? null : trouble.detail());
    }

    Status status(Panel panel, View view) {
        List<String> details = new ArrayList<>(troubles.values());
        switch (panel.health()) {
            case Health.Fault(String cause) -> details.addFirst(cause);
            case Health.Blind() -> details.addFirst(BLIND);
            case Health.Good() -> {}
        }
        Status.State state = panel.health() instanceof Health.Fault
                ? Status.State.FAULT
                : details.isEmpty() ? Status.State.OK : Status.State.DEGRADED;
        String detail = String.join(" ", details);
        if (!detail.equals(logged)) {
            logged = detail;
            switch (state) {
                case OK -> LOG.info("{}: working again", config.id());
                case DEGRADED -> LOG.warn("{}: {}", config.id(), detail);
                case FAULT -> LOG.error("{}: {}", config.id(), detail);
            }
        }
        Settings content = config.content();
        return new Status(
                config.id(),
                state,
                detail,
                content.geometry().toString(),
                content.rom().toString(),
                content.font().toString(),
                config.color().toString(),
                config.bus(),
                panel.timing().toString(),
                view.backlight(),
                view.power(),
                view.scene().page(),
                Agent.VERSION,
                instance);
    }
}
