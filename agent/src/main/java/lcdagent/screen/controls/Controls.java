package lcdagent.screen.controls;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import lcdagent.glass.Light;
import lcdagent.protocol.Command;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.backlight.Backlight;
import lcdagent.screen.actions.Key;
import lcdagent.screen.menu.Menu;
import lcdagent.screen.menu.Target;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.PageScheduler;
import lcdagent.screen.pages.Phrase;
import lcdagent.screen.pages.Resolver;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.View;
import org.jspecify.annotations.Nullable;

/**
 * A display as it is used: commands and keys move its scene on, the menu covers what the {@link PageScheduler} shows,
 * and the backlight follows.
 */
public final class Controls {
    /** The way to the broker. Nothing may be kept for later. */
    public interface Outlet {
        /** Returns whether it is on its way. */
        boolean publish(Target target, String payload);

        void report(String button, Gesture gesture);
    }

    private final ControlsSpec settings;
    private final PageScheduler scheduler;
    private final Outlet outlet;
    private final Backlight backlight;
    private final Menu menu;
    private final NotSentNotice notice;
    private final Map<String, GestureDetector> detectors = new HashMap<>();

    /** The buttons whose present gesture is only reported: it has lit a dark display, or has acted already. */
    private final Set<String> spent = new HashSet<>();

    private Light light = Light.ON;

    public Controls(ControlsSpec settings, PageScheduler scheduler, Outlet outlet, Now now) {
        this.settings = settings;
        this.scheduler = scheduler;
        this.outlet = outlet;
        backlight = new Backlight(settings.backlight(), now);
        menu = new Menu(settings.menu(), settings.numbersWrap(), scheduler.settings(), this::publish);
        notice = new NotSentNotice(scheduler.settings());
    }

    /** After a reload, whatever is configured as before goes on from where it was. */
    public void takeOver(Controls old) {
        backlight.takeOver(old.backlight);
        menu.takeOver(old.menu);
        notice.takeOver(old.notice);
        old.detectors.forEach((button, detector) -> {
            if (settings.bindings().of(button).equals(old.settings.bindings().of(button))) {
                detectors.put(button, detector);
            }
        });
        old.spent.stream().filter(detectors::containsKey).forEach(spent::add);
    }

    public PageScheduler scheduler() {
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
    public Scene apply(Scene before, Command command, Now now) {
        if (command instanceof Command.PressButton(String button, Gesture gesture)) {
            checkRemote(button);
            outlet.report(button, gesture);
            return wake(before, now) ? act(before, button, gesture, now) : before;
        }
        return backlight.applied(command, before, scheduler.apply(before, command, now), now);
    }

    private void checkRemote(String button) {
        if (!settings.remote()) {
            throw new Refusal(
                    "a button can cause a publish, so this is off; set remote_buttons: true for this display");
        }
        if (!settings.buttons().contains(button)) {
            throw new Refusal("there is no button " + Text.quote(button) + "; use one of "
                    + String.join(", ", settings.buttons()));
        }
    }

    public Scene key(Scene before, String button, boolean down, Now now) {
        Scene scene = expireGestures(before, now);
        Set<Gesture> bound = settings.bindings().of(button).keySet();
        GestureDetector detector =
                detectors.computeIfAbsent(button, _ -> new GestureDetector(bound.contains(Gesture.DOUBLE)));
        if (down && detector.isIdle()) {
            if (!wake(scene, now)) {
                spent.add(button);
            } else if (bound.equals(Set.of(Gesture.PRESS))) {
                // With nothing else bound, a press need not wait to be told from a hold.
                spent.add(button);
                scene = act(scene, button, Gesture.PRESS, now);
            }
        }
        return made(scene, button, down ? detector.down(now.nanos()) : detector.up(now.nanos()), now);
    }

    /** Drops the gesture under way, for a key that can no longer be read. The key then counts as up. */
    public void cancel(String button) {
        detectors.remove(button);
        spent.remove(button);
    }

    /** Clockwise is positive. */
    public Scene turn(Scene before, int detents, Now now) {
        Scene scene = before;
        for (int i = 0; i < Math.abs(detents); i++) {
            scene = wake(scene, now) ? navigate(scene, detents > 0 ? Key.NEXT : Key.PREVIOUS, now) : scene;
        }
        return scene;
    }

    /** Lights the display, and returns whether it was lit already. */
    private boolean wake(Scene scene, Now now) {
        boolean lit = backlight.light(scene, scheduler.at(scene, now), now).lit();
        backlight.key(now);
        return lit;
    }

    private Scene expireGestures(Scene before, Now now) {
        Scene scene = before;
        for (Map.Entry<String, GestureDetector> button : detectors.entrySet()) {
            scene = made(scene, button.getKey(), button.getValue().expire(now.nanos()), now);
        }
        return scene;
    }

    private Scene made(Scene scene, String button, @Nullable Gesture gesture, Now now) {
        if (gesture == null) {
            return scene;
        }
        outlet.report(button, gesture);
        return spent.remove(button) ? scene : act(scene, button, gesture, now);
    }

    private Scene act(Scene scene, String button, Gesture gesture, Now now) {
        return switch (settings.bindings().of(button).getOrDefault(gesture, new Action.Report())) {
            case Action.Report _ -> scene;
            case Action.Navigate(Key key) -> navigate(scene, key, now);
            case Action.Publish(Target target, Phrase payload) -> {
                publish(target, scheduler.at(scene, now).payload(payload));
                yield scene;
            }
            case Action.ShowPage(String name) -> {
                menu.close();
                yield scheduler.turnTo(scene, name, now);
            }
        };
    }

    private Scene navigate(Scene before, Key key, Now now) {
        if (!before.content().power()) {
            return before; // Nobody could see what it does.
        }
        // A notification may have ended since the last draw.
        Scene scene = before.showsNotification() ? scheduler.render(before, now).scene() : before;
        if (scene.showsNotification()) {
            return key == Key.SELECT ? scheduler.apply(scene, Command.Action.DISMISS, now) : scene;
        }
        if (menu.isOpen(now.nanos())) {
            menu.press(key, scheduler.at(scene, now), now.nanos());
        } else if (key == Key.SELECT) {
            menu.open(now.nanos());
        } else if (key != Key.BACK) {
            return scheduler.apply(scene, key == Key.NEXT ? Command.Action.NEXT : Command.Action.PREVIOUS, now);
        }
        return scene;
    }

    private boolean publish(Target target, @Nullable String payload) {
        if (payload == null) {
            notice.show("No reading");
            return false;
        }
        boolean taken = outlet.publish(target, payload);
        if (!taken) {
            notSent();
        }
        return taken;
    }

    /** For an action that the outlet took, and then could not deliver. */
    public void notSent() {
        notice.show("No broker");
    }

    public View render(Scene before, Now now) {
        Scene scene = expireGestures(before, now);
        Resolver resolver = scheduler.at(scene, now);
        View view =
                scheduler.render(scene.dimmed(backlight.review(scene.content().dimming(), resolver)), now);
        light = backlight.light(view.scene(), resolver, now);
        if (menu.isOpen(now.nanos()) && !view.scene().showsNotification()) {
            view = menu.over(view, resolver, now.nanos());
        }
        view = notice.over(view, now);
        long due = Math.min(backlight.nextChange(now), resolver.nextChange());
        for (GestureDetector detector : detectors.values()) {
            due = Math.min(due, detector.due());
        }
        return view.with(view.cells(), due);
    }
}
