package lcdagent.daemon;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import lcdagent.config.DisplayConfig;
import lcdagent.device.Device;
import lcdagent.device.Hardware;
import lcdagent.device.hd44780.Health;
import lcdagent.messaging.client.Problem;
import lcdagent.platform.log.TroubleLog;
import lcdagent.protocol.Rgb;
import lcdagent.protocol.Status;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Rotation;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** What is wrong with a display, if anything, as its status tells it. Logs each change. */
final class StatusReporter {
    private static final Logger LOG = LoggerFactory.getLogger(StatusReporter.class);
    private static final String BLIND = "Reading back has never worked, so the display is drawn with fixed timing;"
            + " check that it is plugged in and that R/W is wired, or set read_back to false.";
    private static final String CORRUPTING = "What is written to the display keeps reading back wrong;"
            + " shorten its wires, check its supply, and on GPIO try a longer pulse_us.";

    private final String instance;
    private final TroubleLog log;
    private final Dimming undimmed;
    private final Map<Problem, String> problems = new EnumMap<>(Problem.class);
    private DisplayConfig config;
    private ValueReporter values;
    private String logged = "";
    private boolean started;

    /** The failures are a live view, as {@link Pages#failures} gives it. */
    StatusReporter(DisplayConfig config, String instance, Map<String, String> templateFailures) {
        values = new ValueReporter(
                config.id(), config.content().values(), config.controls().menu(), templateFailures);
        this.config = config;
        this.instance = instance;
        log = new TroubleLog(config.id());
        Hardware hardware = config.hardware();
        undimmed = new Dimming(hardware.dims() ? 100 : null, hardware.hasColors() ? Rgb.WHITE : null);
        if (!config.mistakes().isEmpty()) {
            // A mistake may quote the file, and the status is for all to read.
            note(
                    Problem.CONFIGURATION,
                    "A page shows as it is typed, since its template has a mistake; see "
                            + config.mistakes().getFirst().place() + ", and the log or lcd-agent check for the cause.");
        }
    }

    void reconfigure(DisplayConfig next, Map<String, String> templateFailures) {
        config = next;
        values = new ValueReporter(
                next.id(), next.content().values(), next.controls().menu(), templateFailures);
        started = false;
        problems.remove(Problem.CONFIGURATION);
    }

    void note(Problem problem, String detail) {
        problems.compute(problem, (_, _) -> detail.isEmpty() ? null : detail);
    }

    /** Whether the next report would say or log anything new about values or templates. */
    boolean hasNewsOfValues(Scene scene) {
        return values.hasNews(scene);
    }

    Status report(Device device, Controls controls, Screenful view) {
        List<String> details = new ArrayList<>(problems.values());
        details.addAll(0, device.problems());
        switch (device.health()) {
            case Health.Fault(String cause) -> details.addFirst(cause);
            case Health.Blind() -> details.addFirst(BLIND);
            case Health.Corrupting() -> details.addFirst(CORRUPTING);
            case Health.Good() -> {}
        }
        Status.State state = device.health() instanceof Health.Fault
                ? Status.State.FAULT
                : details.isEmpty() ? Status.State.OK : Status.State.DEGRADED;
        String detail = String.join(" ", details);
        if (!detail.equals(logged)) {
            logged = detail;
            switch (state) {
                case OK -> log.changed(Level.INFO, "working again");
                case DEGRADED -> log.changed(Level.WARN, detail);
                case FAULT -> log.changed(Level.ERROR, detail);
            }
        }
        values.log(view.scene());
        ContentSpec content = config.content();
        List<Status.Page> pages = new Rotation(content, view.scene()).list();
        if (!started) {
            started = true;
            pages.stream()
                    .filter(page -> page.source().equals(Status.Page.PUBLISHED)
                            && content.pages().containsKey(page.name()))
                    .forEach(page -> LOG.info(
                            "{}: text sent earlier covers the configured page {}; send an empty payload to set/page/{} to remove it",
                            config.id(),
                            page.name(),
                            page.name()));
        }
        Dimming dimming = controls.dimming(view.scene()).or(undimmed);
        return new Status(
                config.id(),
                state,
                detail,
                content.geometry().toString(),
                content.rom().toString(),
                content.font().toString(),
                config.color().toString(),
                config.bus(),
                device.timing().toString(),
                controls.light().lit(),
                view.power(),
                view.scene().page(),
                Agent.VERSION,
                instance,
                values.states(view.scene()),
                pages,
                dimming.percent(),
                dimming.color(),
                config.controls().remote() ? config.controls().buttons() : List.of());
    }
}
