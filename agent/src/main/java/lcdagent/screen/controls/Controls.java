package lcdagent.screen.controls;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import lcdagent.glass.Light;
import lcdagent.protocol.Command;
import lcdagent.protocol.Gesture;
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
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * A display as it is used: commands and keys move its scene on, the menu covers what the {@link Pages} shows,
 * and the backlight follows.
 */
public final class Controls {
    private final ControlsSpec spec;
    private final Pages scheduler;
    private final Outlet outlet;
    private final Backlight backlight;
    private final Menu menu;
    private final FailureNotice notice;
    private final Map<String, ButtonState> buttons = new HashMap<>();
    private final KnobSpeed knobSpeed = new KnobSpeed();
    private Light light = Light.ON;

    public Controls(ControlsSpec spec, Pages scheduler, Outlet outlet, Now now) {
        this.spec = spec;
        this.scheduler = scheduler;
        this.outlet = outlet;
        backlight = new Backlight(spec.backlight(), now);
        menu = new Menu(spec.menu(), scheduler.spec());
        notice = new FailureNotice(scheduler.spec());
    }

    /** After a reload, whatever is configured as before goes on from where it was. */
    public void takeOver(Controls old) {
        backlight.takeOver(old.backlight);
        menu.takeOver(old.menu);
        notice.takeOver(old.notice);
        buttons.putAll(old.buttons);
        buttons.entrySet()
                .removeIf(it -> !it.getValue().button().equals(spec.bindings().button(it.getKey())));
    }

    public Pages scheduler() {
        return scheduler;
    }

    /** As of the last {@link #render}. */
    public Light light() {
        return light;
    }

    public Dimming dimming(Scene scene) {
        return backlight.dimming(scene);
    }

    /** Throws a {@link Refusal}. */
    public Scene apply(Scene scene, Command command, Now now) {
        return switch (command) {
            case Command.PressButton(String name, Gesture gesture) -> {
                checkRemote(name);
                Button button = spec.bindings().button(name).in(menu.isOpen(now.nanos()));
                report(name, gesture);
                yield perform(scene, button.action(gesture), wake(scene, now), button.actsWhenDark(), now);
            }
            case Command.Toggle.BACKLIGHT -> apply(scene, new Command.SetBacklight(!isLit(scene, now)), now);
            default -> backlight.applied(command, scene, scheduler.apply(scene, command, now), now);
        };
    }

    private void checkRemote(String button) {
        if (!spec.remote()) {
            throw new Refusal(
                    "a button can publish or run a command, so this is off; set remote_buttons: true for this display");
        }
        if (!spec.buttons().contains(button)) {
            throw new Refusal(
                    "there is no button " + Text.quote(button) + "; use one of " + String.join(", ", spec.buttons()));
        }
    }

    public Scene key(Scene before, String name, boolean down, Now now) {
        Scene scene = expireGestures(before, now);
        ButtonState button = buttons.computeIfAbsent(
                name, _ -> new ButtonState(spec.bindings().button(name)));
        return follow(
                scene,
                name,
                button,
                down ? button.down(wake(scene, now), menu.isOpen(now.nanos()), now.nanos()) : button.up(now.nanos()),
                now);
    }

    /** Drops the gesture under way, for a key that can no longer be read. The key then counts as up. */
    public void cancel(String button) {
        buttons.remove(button);
    }

    /**
     * Clockwise is positive.
     *
     * @param turnedAt in nanoseconds; clicks that waited for a slow draw come together, but were not quick
     */
    public Scene turn(Scene before, int detents, long turnedAt, Now now) {
        Knob knob = requireNonNullElse(spec.bindings().knob(), Knob.UNBOUND);
        boolean clockwise = detents > 0;
        Scene scene = before;
        for (int i = 0; i < Math.abs(detents); i++) {
            int stride = knobSpeed.click(clockwise, turnedAt);
            boolean wasLit = wake(scene, now);
            if (!menu.isOpen(now.nanos())) {
                scene = perform(scene, knob.action(clockwise), wasLit, knob.actsWhenDark(), now);
            } else if (wasLit || knob.actsWhenDark()) {
                scene = navigate(scene, clockwise ? NavigationKey.NEXT : NavigationKey.PREVIOUS, stride, now);
            }
        }
        return scene;
    }

    private boolean isLit(Scene scene, Now now) {
        return backlight.light(scene, scheduler.at(scene, now), now).lit();
    }

    /** Lights the display, and returns whether it was lit already. */
    private boolean wake(Scene scene, Now now) {
        boolean lit = isLit(scene, now);
        backlight.key(now);
        return lit;
    }

    private Scene expireGestures(Scene before, Now now) {
        Scene scene = before;
        for (Map.Entry<String, ButtonState> entry : buttons.entrySet()) {
            ButtonState button = entry.getValue();
            if (button.due() <= now.nanos()) {
                ButtonState.Effect effect = button.expire(menu.isEditing(now.nanos()), outlet.isBusy(), now.nanos());
                if (effect.action() != null) {
                    backlight.key(now);
                }
                scene = follow(scene, entry.getKey(), button, effect, now);
            }
        }
        return scene;
    }

    private Scene follow(Scene scene, String name, ButtonState state, ButtonState.Effect effect, Now now) {
        if (effect.gesture() != null) {
            report(name, effect.gesture());
        }
        return effect.action() == null
                ? scene
                : perform(
                        scene, effect.action(), state.beganLit(), state.button().actsWhenDark(), now);
    }

    private void report(String name, Gesture gesture) {
        outlet.report(name, gesture, spec.bindings().button(name).onlyReports(gesture));
    }

    /** A key that finds the display dark only lights it, unless it is the light's own switch or is told to act. */
    private Scene perform(Scene scene, Action action, boolean wasLit, boolean actsWhenDark, Now now) {
        if (!wasLit && !actsWhenDark && !(action instanceof Action.ToggleBacklight)) {
            return scene;
        }
        return switch (action) {
            case Action.Report _ -> scene;
            case Action.Navigate(NavigationKey key) -> navigate(scene, key, 1, now);
            case Action.ToggleBacklight _ -> apply(scene, new Command.SetBacklight(!wasLit), now);
            case Action.ShowPage(String name) -> {
                menu.close();
                yield scheduler.turnTo(scene, name, now);
            }
            case Action.Home _ -> {
                menu.close();
                yield scheduler.turnToFirst(scene, now);
            }
            case Action.Outward outward -> {
                send(outward, null, null, scheduler.at(scene, now), now);
                yield scene;
            }
        };
    }

    private Scene navigate(Scene before, NavigationKey key, int stride, Now now) {
        if (!before.content().power()) {
            return before; // Nobody could see what it does.
        }
        notice.dismiss();
        // A notification may have ended since the last draw.
        Scene scene = before.showsNotification() ? scheduler.render(before, now).scene() : before;
        if (scene.showsNotification()) {
            return key == NavigationKey.SELECT ? scheduler.apply(scene, Command.Action.DISMISS, now) : scene;
        }
        if (menu.isOpen(now.nanos())) {
            return workMenu(scene, key, stride, now);
        }
        if (key == NavigationKey.SELECT) {
            menu.open(now.nanos());
        }
        return key.moves()
                ? scheduler.apply(scene, key == NavigationKey.NEXT ? Command.Action.NEXT : Command.Action.PREVIOUS, now)
                : scene;
    }

    private Scene workMenu(Scene scene, NavigationKey key, int stride, Now now) {
        Resolver resolver = scheduler.at(scene, now);
        Menu.Selection selection = menu.press(key, stride, resolver, now.nanos());
        if (selection == null) {
            return scene;
        }
        if (!(selection.action() instanceof Action.Outward outward)) {
            return perform(scene, selection.action(), true, false, now);
        }
        String reportedBy = selection.item() instanceof MenuItem.Setting setting ? setting.value() : null;
        Request request = send(outward, selection.value(), reportedBy, resolver, now);
        if (request != null) {
            menu.sent(selection, request, resolver, now.nanos());
        }
        return scene;
    }

    /** Returns the request if it is on its way. */
    private @Nullable Request send(
            Action.Outward action, @Nullable Reading chosen, @Nullable String reportedBy, Resolver resolver, Now now) {
        try {
            Request request = action.request(chosen == null ? resolver : resolver.with(Action.CHOSEN, chosen), chosen);
            outlet.send(request, reportedBy, now);
            return request;
        } catch (NotSent e) {
            notice.show(ActionFailure.notSent(e.why()));
            return null;
        }
    }

    /**
     * For what the outlet took, and then could not carry out.
     *
     * @param request the very object that the outlet was given; null for a gesture's event
     */
    public void failed(@Nullable Request request, ActionFailure failure) {
        notice.show(failure);
        if (request != null) {
            menu.failed(request);
        }
    }

    /** Whether a button is in the middle of a gesture, or is held and repeating. */
    public boolean isInUse() {
        return buttons.values().stream().anyMatch(button -> button.due() != Now.NEVER);
    }

    public Screenful render(Scene before, Now now) {
        Scene scene = expireGestures(before, now);
        Resolver resolver = scheduler.at(scene, now);
        Screenful view =
                scheduler.render(scene.dimmed(backlight.review(scene.content().dimming(), resolver)), now);
        light = backlight.light(view.scene(), resolver, now);
        if (menu.isOpen(now.nanos()) && !view.scene().showsNotification()) {
            view = menu.over(view, resolver, now.nanos());
        }
        view = notice.over(view, now);
        long due = Math.min(backlight.nextChange(now), resolver.nextChange());
        for (ButtonState button : buttons.values()) {
            due = Math.min(due, button.due());
        }
        return view.with(view.cells(), due);
    }
}
