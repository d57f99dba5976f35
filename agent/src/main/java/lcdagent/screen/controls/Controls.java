package lcdagent.screen.controls;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import lcdagent.protocol.Command;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Glyph;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.actions.Action;
import lcdagent.screen.actions.ActionFailure;
import lcdagent.screen.actions.NavigationKey;
import lcdagent.screen.actions.NotSent;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.screen.backlight.Backlight;
import lcdagent.screen.menu.Menu;
import lcdagent.screen.menu.MenuItem;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ReadingStore;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** A display's buttons, knob and menu. It finds the action that each gesture is bound to, and performs that action. */
public final class Controls {
    private final Reloadable<ControlsSpec> spec;
    private final Reloadable<ContentSpec> content;
    private final ReadingStore readings;
    private final Pages pages;
    private final Backlight backlight;
    private final Outlet outlet;
    private final Menu menu;
    private final FailureNotice failureNotice = new FailureNotice();
    private final Map<String, ButtonState> buttons = new HashMap<>();
    private final KnobSpeed knobSpeed = new KnobSpeed();

    public Controls(
            Reloadable<ControlsSpec> spec,
            Reloadable<ContentSpec> content,
            ReadingStore readings,
            Pages pages,
            Backlight backlight,
            Outlet outlet) {
        this.spec = spec;
        this.content = content;
        this.readings = readings;
        this.pages = pages;
        this.backlight = backlight;
        this.outlet = outlet;
        menu = new Menu(spec.map(ControlsSpec::menu), content);
    }

    private Button binding(String name) {
        return spec.get().bindings().button(name);
    }

    /**
     * After a reload, drops the unfinished gesture of each rebound button, and closes the menu if its items changed.
     */
    public void forgetWhatChanged(ControlsSpec before) {
        buttons.entrySet().removeIf(it -> !it.getValue().button().equals(binding(it.getKey())));
        if (!before.menu().items().equals(spec.get().menu().items())) {
            menu.itemsChanged();
        }
    }

    /** Handles the press or release of a button, and performs any action that results. */
    public void button(String name, boolean down, Now now) {
        expireGestures(now);
        ButtonState state = buttons.computeIfAbsent(name, _ -> new ButtonState(binding(name)));
        ButtonState.Effect effect =
                down ? state.down(wake(now), menu.isOpen(now.nanos()), now.nanos()) : state.up(now.nanos());
        reportAndPerform(name, state, effect, now);
    }

    /**
     * Performs a gesture from a {@code set/button} message. Throws a {@link Refusal} if remote buttons are switched
     * off, or if the display has no such button.
     */
    public void pressRemotely(String name, Gesture gesture, Now now) {
        if (!spec.get().remote()) {
            throw new Refusal(
                    "a button can publish or run a command, so this is off; set remote_buttons: true for this display");
        }
        List<String> names = spec.get().buttons();
        if (!names.contains(name)) {
            throw new Refusal("there is no button " + Text.quote(name) + "; use one of " + String.join(", ", names));
        }
        Button button = binding(name).withMenuOpen(menu.isOpen(now.nanos()));
        report(name, gesture);
        perform(button.action(gesture), wake(now), button.actsWhenDark(), now);
    }

    /** Drops the gesture under way, for a button that can no longer be read. The button then counts as up. */
    public void cancel(String button) {
        buttons.remove(button);
    }

    /** Handles a turn of the knob. Clockwise clicks are positive, and {@code turnedAt} is when the knob moved. */
    public void turn(int detents, long turnedAt, Now now) {
        Knob knob = requireNonNullElse(spec.get().bindings().knob(), Knob.UNBOUND);
        boolean clockwise = detents > 0;
        for (int i = 0; i < Math.abs(detents); i++) {
            int stride = knobSpeed.click(clockwise, turnedAt);
            boolean wasLit = wake(now);
            if (!menu.isOpen(now.nanos())) {
                perform(knob.action(clockwise), wasLit, knob.actsWhenDark(), now);
            } else if (wasLit || knob.actsWhenDark()) {
                navigate(clockwise ? NavigationKey.NEXT : NavigationKey.PREVIOUS, stride, now);
            }
        }
    }

    /** Lights the display, and returns whether it was lit already. */
    private boolean wake(Now now) {
        boolean lit = backlight.isLit(now);
        backlight.keyUsed(now);
        return lit;
    }

    /** Performs the gestures that time alone completes: a hold, a repeat, or a press that no second press followed. */
    public void expireGestures(Now now) {
        buttons.forEach((name, state) -> {
            if (state.due() <= now.nanos()) {
                ButtonState.Effect effect = state.expire(menu.isEditing(now.nanos()), outlet.isBusy(), now.nanos());
                if (effect.action() != null) {
                    backlight.keyUsed(now);
                }
                reportAndPerform(name, state, effect, now);
            }
        });
    }

    private void reportAndPerform(String name, ButtonState state, ButtonState.Effect effect, Now now) {
        if (effect.gesture() != null) {
            report(name, effect.gesture());
        }
        if (effect.action() != null) {
            perform(effect.action(), state.beganLit(), state.button().actsWhenDark(), now);
        }
    }

    private void report(String name, Gesture gesture) {
        outlet.report(name, gesture, binding(name).onlyReports(gesture));
    }

    /**
     * Performs a key's action. If the display was dark, the key only lights it and the action is skipped. The action
     * still runs if it toggles the backlight, or if the key is configured to act in the dark.
     */
    private void perform(Action action, boolean wasLit, boolean actsWhenDark, Now now) {
        if (!wasLit && !actsWhenDark && !(action instanceof Action.ToggleBacklight)) {
            return;
        }
        switch (action) {
            case Action.Report _ -> {}
            case Action.Navigate(NavigationKey key) -> navigate(key, 1, now);
            case Action.ToggleBacklight _ -> backlight.switchTo(!wasLit, now);
            case Action.ShowPage(String name) -> {
                menu.close();
                pages.turnTo(name, now);
            }
            case Action.Home _ -> {
                menu.close();
                pages.turnToFirst(now);
            }
            case Action.Outward outward -> send(outward, null, null, now);
        }
    }

    private void navigate(NavigationKey key, int stride, Now now) {
        if (!pages.scene().content().power()) {
            // Navigation is ignored while the display is switched off, since nobody could see its effect.
            return;
        }
        failureNotice.dismiss();
        if (pages.scene().showsNotification()) {
            // The pages are brought up to date first, since the notification may have ended since the last draw.
            pages.show(now);
        }
        if (pages.scene().showsNotification()) {
            if (key == NavigationKey.SELECT) {
                pages.apply(Command.Action.DISMISS, now);
            }
        } else if (menu.isOpen(now.nanos())) {
            workMenu(key, stride, now);
        } else if (key == NavigationKey.SELECT) {
            menu.open(now.nanos());
        } else if (key.moves()) {
            pages.apply(key == NavigationKey.NEXT ? Command.Action.NEXT : Command.Action.PREVIOUS, now);
        }
    }

    private void workMenu(NavigationKey key, int stride, Now now) {
        Resolver resolver = readings.at(now);
        Menu.Selection selection = menu.press(key, stride, resolver, now.nanos());
        if (selection == null) {
            return;
        }
        if (!(selection.action() instanceof Action.Outward outward)) {
            perform(selection.action(), true, false, now);
            return;
        }
        String reportedBy = selection.item() instanceof MenuItem.Setting setting ? setting.value() : null;
        Request request = send(outward, selection.value(), reportedBy, now);
        if (request != null) {
            menu.sent(selection, request, resolver, now.nanos());
        }
    }

    /**
     * Fills in an action's templates and hands the request to the outlet. Returns the request, or null if sending
     * failed.
     */
    private @Nullable Request send(
            Action.Outward action, @Nullable Reading chosen, @Nullable String reportedBy, Now now) {
        Resolver resolver = readings.at(now);
        try {
            Request request = action.request(chosen == null ? resolver : resolver.with(Action.CHOSEN, chosen), chosen);
            outlet.send(request, reportedBy, now);
            return request;
        } catch (NotSent e) {
            failureNotice.show(ActionFailure.notSent(e.why()));
            return null;
        }
    }

    /** Shows a notice that a request failed after it was started. The request is null if a button's event was lost. */
    public void failed(@Nullable Request request, ActionFailure failure) {
        failureNotice.show(failure);
        if (request != null) {
            menu.failed(request);
        }
    }

    /** Returns whether a button is in the middle of a gesture, or is held and repeating. */
    public boolean isButtonInUse() {
        return nextGesture() != Now.NEVER;
    }

    private long nextGesture() {
        long due = Now.NEVER;
        for (ButtonState state : buttons.values()) {
            due = Math.min(due, state.due());
        }
        return due;
    }

    /** Draws the open menu or the notice of a failed action over the page. The menu does not cover a notification. */
    public Screenful over(Screenful page, Resolver resolver, Now now) {
        SortedMap<String, Glyph> glyphs = pages.scene().content().glyphs();
        Screenful shown = menu.isOpen(now.nanos()) && !pages.scene().showsNotification()
                ? menu.over(page, glyphs, resolver, now.nanos())
                : page;
        shown = failureNotice.over(shown, content.get(), glyphs, now);
        return shown.with(shown.cells(), nextGesture());
    }
}
