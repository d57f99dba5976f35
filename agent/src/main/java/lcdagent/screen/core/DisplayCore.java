package lcdagent.screen.core;

import java.util.List;
import lcdagent.glass.Light;
import lcdagent.host.Host;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Refusal;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.backlight.Backlight;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.PageTemplate;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ParsedPayload;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.screen.values.ReadingStore;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;

/**
 * Decides what one display shows. It hands each event to the part that owns it: the readings, the pages, the controls or
 * the backlight. The daemon, the preview and the tests all run this class, each from one thread.
 */
public final class DisplayCore {
    private final Reloadable<DisplaySpec> spec;
    private final ReadingStore readings;
    private final Pages pages;
    private final Backlight backlight;
    private final Controls controls;
    private final OfflineNotice offline;
    private boolean stopping;

    /** Starts with no published page and no reading. The outlet takes the requests of buttons and the menu. */
    public DisplayCore(DisplaySpec first, Host host, Outlet outlet, ReadingBudget budget, Now now) {
        spec = new Reloadable<>(first);
        Reloadable<ContentSpec> content = spec.map(DisplaySpec::content);
        Reloadable<ControlsSpec> controlsSpec = spec.map(DisplaySpec::controls);
        readings = new ReadingStore(content.map(ContentSpec::valuesSpec), host, budget, now);
        pages = new Pages(content, readings, now);
        backlight = new Backlight(controlsSpec.map(ControlsSpec::backlight), readings, pages, now);
        controls = new Controls(controlsSpec, content, readings, pages, backlight, outlet);
        offline = new OfflineNotice(spec, new Pages(content, readings, now));
    }

    public ReadingStore readings() {
        return readings;
    }

    public Pages pages() {
        return pages;
    }

    public void handle(Event event, Now now) {
        switch (event) {
            case Event.PayloadArrived(ParsedPayload payload) -> {
                // Page turns that ended before this payload came are played first, with the old readings.
                pages.catchUp(now);
                readings.take(payload, now);
            }
            case Event.SourceFailed(Source source, String sentence) -> {
                pages.catchUp(now);
                readings.failed(source, sentence, now);
            }
            case Event.ButtonMoved(String name, boolean down) -> {
                offline.dismiss();
                controls.button(name, down, now);
            }
            case Event.KnobTurned(int detents, long turnedAt) -> {
                offline.dismiss();
                controls.turn(detents, turnedAt, now);
            }
            case Event.ButtonLost(String name) -> controls.cancel(name);
            case Event.ActionFailed failed -> controls.failed(failed.request(), failed.failure());
            case Event.BrokerConnected _ -> offline.brokerConnected();
            case Event.BrokerAway(String summary, String address) -> {
                offline.brokerAway(summary, address, now);
                readings.sessionEnded(now);
            }
            case Event.HomeAssistantChanged(Outage outage) -> offline.homeAssistantChanged(outage);
            case Event.Stopping _ -> stopping = true;
        }
    }

    /** Applies all the commands of one message. If one is refused, none is applied and a {@link Refusal} is thrown. */
    public void apply(List<Command> commands, Now now) {
        Scene before = pages.scene();
        try {
            commands.forEach(command -> apply(command, now));
        } catch (Refusal refusal) {
            pages.restore(before);
            throw refusal;
        }
    }

    private void apply(Command command, Now now) {
        switch (command) {
            case Command.PressButton(String name, Gesture gesture) -> controls.pressRemotely(name, gesture, now);
            case Command.SetBacklight(boolean on) -> backlight.switchTo(on, now);
            case Command.Toggle.BACKLIGHT -> backlight.switchTo(!backlight.isLit(now), now);
            default -> {
                Content before = pages.scene().content();
                pages.apply(command, now);
                backlight.commandApplied(command, before, now);
            }
        }
    }

    /** Advances the buttons, readings, pages and backlight to this time, and returns what the display then shows. */
    public View view(Now now) {
        controls.expireGestures(now);
        long readingsChange = readings.update(now);
        Resolver resolver = readings.at(now);
        backlight.applyRules(resolver);
        Screenful page = pages.show(now);
        Light light = backlight.light(resolver, now);
        Screenful shown =
                offline.over(controls.over(page, resolver, now), pages.scene().content(), now);
        if (stopping) {
            shown = lastScreenful(shown, now);
            light = spec.get().onStop() instanceof OnStop.Dark ? Light.OFF : light;
        }
        long nextChange = Math.min(
                Math.min(shown.nextChange(), backlight.nextChange(now)),
                Math.min(readingsChange, resolver.nextChange()));
        Scene scene = pages.scene();
        return new View(
                shown.rows(),
                shown.cells(),
                shown.cursor(),
                scene.content().power(),
                light,
                backlight.dimming(),
                scene.page(),
                nextChange);
    }

    /** Returns what is to stay on the glass once the agent has ended. */
    private Screenful lastScreenful(Screenful present, Now now) {
        return switch (spec.get().onStop()) {
            case OnStop.Keep _ -> present;
            case OnStop.Dark _ -> alone(PageTemplate.of(Frame.of()), now);
            case OnStop.Show(PageTemplate page) -> alone(page, now);
        };
    }

    private Screenful alone(PageTemplate page, Now now) {
        return new Pages(new Reloadable<>(spec.get().content().withOnly(page)), readings, now).show(now);
    }

    /** Returns whether a button is in the middle of a gesture or is repeating, so that more actions may follow. */
    public boolean isButtonInUse() {
        return controls.isButtonInUse();
    }

    /**
     * Returns a sentence on why Home Assistant cannot be reached. The sentence is empty if the connection works, or if
     * this display does not use Home Assistant.
     */
    public String homeAssistantTrouble() {
        return offline.homeAssistantOutage().detail();
    }

    /**
     * Switches the core to a new configuration. Only the state of things that the configuration changed is dropped.
     * Returns the values that are new or redefined, whose sources should report again.
     */
    public List<Value> reload(DisplaySpec next, Now now) {
        DisplaySpec before = spec.get();
        spec.set(next);
        if (!before.content().playsLike(next.content())) {
            pages.restartTurns(now);
        }
        controls.forgetWhatChanged(before.controls());
        backlight.forgetWhatChanged(before.controls().backlight(), now);
        return readings.forgetWhatChanged(before.content().valuesSpec(), now);
    }
}
