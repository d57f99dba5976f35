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
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.View;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ReadingStore;
import lcdagent.time.Now;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Builds a display's status message, which says what is wrong with the display. Logs each change of its problems. */
final class StatusReporter {
    private static final Logger LOG = LoggerFactory.getLogger(StatusReporter.class);
    private static final String READ_BACK_NEVER_WORKED =
            "Reading back has never worked, so the display is drawn with fixed timing;"
                    + " check that it is plugged in and that R/W is wired, or set read_back to false.";
    private static final String READ_BACK_KEEPS_FAILING = "What is written to the display keeps reading back wrong;"
            + " shorten its wires, check its supply, and on GPIO try a longer pulse_us.";

    /** The part of the status reporter's state that each reload of the configuration resets. */
    private static final class SinceReload {
        final ValueReporter values;
        String configurationProblem;
        boolean hasLoggedCoveredPages;

        SinceReload(DisplayConfig config, ReadingStore readings) {
            values = new ValueReporter(config.spec(), readings);
            // The status gives only the mistake's place, since its text may quote the file and the status is public.
            configurationProblem = config.mistakes().isEmpty()
                    ? ""
                    : "A page shows as it is typed, since its template has a mistake; see "
                            + config.mistakes().getFirst().place() + ", and the log or lcd-agent check for the cause.";
        }
    }

    private final Reloadable<DisplayConfig> display;
    private final Reloadable<SinceReload> sinceReload;
    private final String instance;
    private final DisplayCore core;
    private final TroubleLog log;
    private final Map<Problem, String> problems = new EnumMap<>(Problem.class);
    private String logged = "";
    private String brokerTrouble = "";

    StatusReporter(Reloadable<DisplayConfig> display, String instance, DisplayCore core) {
        this.display = display;
        this.instance = instance;
        this.core = core;
        sinceReload = display.map(config -> new SinceReload(config, core.readings()));
        log = new TroubleLog(display.get().id());
    }

    /** Records a problem that makes the display's state "degraded". An empty detail clears the problem. */
    void note(Problem problem, String detail) {
        if (problem == Problem.CONFIGURATION) {
            sinceReload.get().configurationProblem = detail;
        } else {
            problems.put(problem, detail);
        }
    }

    /** Notes why the broker cannot be reached, which no published status can say. An empty sentence ends the trouble. */
    void noteBroker(String sentence) {
        brokerTrouble = sentence;
    }

    /** Returns all that is wrong according to the latest report, in one line, or an empty text. It quotes no reading. */
    String trouble(Status latest) {
        List<String> names = sinceReload.get().values.troubled();
        List<String> sentences = new ArrayList<>(List.of(latest.detail(), brokerTrouble));
        if (!names.isEmpty()) {
            sentences.add("Check the readings " + String.join(", ", names) + "; lcd-agent status says why.");
        }
        sentences.removeIf(String::isEmpty);
        return String.join(" ", sentences);
    }

    /** Returns whether the next report would say or log anything new about values or templates. */
    boolean hasNewsOfValues(Now now) {
        return sinceReload.get().values.hasNews(now);
    }

    long valuesFailing(Now now) {
        return sinceReload.get().values.failing(now);
    }

    Status report(Device device, View view, Now now) {
        DisplayConfig config = display.get();
        problems.put(Problem.CONFIGURATION, sinceReload.get().configurationProblem);
        problems.put(Problem.HOME_ASSISTANT, core.homeAssistantTrouble());
        List<String> details = new ArrayList<>(problems.values());
        details.removeIf(String::isEmpty);
        details.addAll(0, device.problems());
        switch (device.health()) {
            case Health.Fault(String cause) -> details.addFirst(cause);
            case Health.Blind() -> details.addFirst(READ_BACK_NEVER_WORKED);
            case Health.Corrupting() -> details.addFirst(READ_BACK_KEEPS_FAILING);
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
        Map<String, String> values = sinceReload.get().values.report(now);
        ContentSpec content = config.content();
        List<Status.Page> pages = core.pages().list();
        if (!sinceReload.get().hasLoggedCoveredPages) {
            sinceReload.get().hasLoggedCoveredPages = true;
            pages.stream()
                    .filter(page -> page.source().equals(Status.Page.PUBLISHED)
                            && content.pages().containsKey(page.name()))
                    .forEach(page -> LOG.info(
                            "{}: text sent earlier covers the configured page {}; send an empty payload to set/page/{} to remove it",
                            config.id(),
                            page.name(),
                            page.name()));
        }
        Hardware hardware = config.hardware();
        Dimming dimming =
                view.dimming().or(new Dimming(hardware.dims() ? 100 : null, hardware.hasColors() ? Rgb.WHITE : null));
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
                view.light().lit(),
                view.power(),
                view.page(),
                Agent.VERSION,
                instance,
                values,
                pages,
                dimming.percent(),
                dimming.color(),
                config.controls().remote() ? config.controls().buttons() : List.of(),
                core.pages().sentLines());
    }
}
