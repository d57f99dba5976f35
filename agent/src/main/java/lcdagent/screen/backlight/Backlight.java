package lcdagent.screen.backlight;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Objects;
import java.util.OptionalDouble;
import lcdagent.glass.Light;
import lcdagent.protocol.Command;
import lcdagent.protocol.Rgb;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Applies the rules to what has happened. Times are in nanoseconds. */
public final class Backlight {
    private static final Duration LIT_BY_A_KEY = Duration.ofSeconds(10);

    /** What a key or a notification gives a backlight that is dimmed to nothing. */
    private static final int LEAST_PERCENT = 10;

    private static final Dimming FULL = new Dimming(100, Rgb.WHITE);

    private final BacklightRules rules;
    private long timesOut;
    private long keyLitUntil;

    /** What the rules last gave. A missing reading leaves it as it was. */
    private Dimming ruled = Dimming.NONE;

    /** The last brightness and colour that gave any light. */
    private Dimming lastVisible = Dimming.NONE;

    public Backlight(BacklightRules rules, Now now) {
        this.rules = rules;
        timesOut = now.after(rules.timeout());
    }

    /** After a reload, each rule that is unchanged goes on from where it was. */
    public void takeOver(Backlight old) {
        timesOut = Objects.equals(rules.timeout(), old.rules.timeout()) ? old.timesOut : timesOut;
        keyLitUntil = old.keyLitUntil;
        lastVisible = old.lastVisible;
        ruled = new Dimming(
                Objects.equals(rules.brightness(), old.rules.brightness()) ? old.ruled.percent() : null,
                Objects.equals(rules.color(), old.rules.color()) ? old.ruled.color() : null);
    }

    public void key(Now now) {
        timesOut = now.after(rules.timeout());
        keyLitUntil = now.after(requireNonNullElse(rules.timeout(), LIT_BY_A_KEY));
    }

    /** Takes a command that has been applied, and returns the scene that follows from it. */
    public Scene applied(Command command, Scene before, Scene after, Now now) {
        lastVisible = visible(dimming(before)).or(lastVisible);
        if (wakes(command, before.content(), after.content())) {
            timesOut = now.after(rules.timeout());
        }
        if (!(command instanceof Command.SetBacklight(boolean on))) {
            return after;
        }
        keyLitUntil = on ? keyLitUntil : 0;
        return on ? undimmed(after) : after;
    }

    /** The same page sent again is no news, and with the power off there is nothing to see. */
    private boolean wakes(Command command, Content before, Content after) {
        return switch (command) {
            case Command.SetBacklight(boolean on) -> on;
            case Command.Notify _ -> after.power() && rules.notifications();
            case Command.Action.NEXT, Command.Action.PREVIOUS -> after.power();
            default -> after.power() && rules.timeout() != null && !after.looksLike(before);
        };
    }

    /** Replaces a brightness of 0 and the colour black, since Home Assistant sends only ON to light it again. */
    private Scene undimmed(Scene scene) {
        Dimming present = dimming(scene);
        Dimming published = scene.content().dimming();
        Dimming restored = lastVisible.or(visible(ruled)).or(FULL);
        return scene.dimmed(new Dimming(
                isDark(present.percent()) ? restored.percent() : published.percent(),
                isDark(present.color()) ? restored.color() : published.color()));
    }

    private static Dimming visible(Dimming dimming) {
        return new Dimming(
                isDark(dimming.percent()) ? null : dimming.percent(), isDark(dimming.color()) ? null : dimming.color());
    }

    private static boolean isDark(@Nullable Integer percent) {
        return percent != null && percent == 0;
    }

    private static boolean isDark(@Nullable Rgb color) {
        return color != null && color.value() == 0;
    }

    /** What has been published holds until the rule for it gives something new. Returns what of it still holds. */
    public Dimming review(Dimming published, Resolver resolver) {
        Dimming before = ruled;
        lastVisible = visible(published.or(before)).or(lastVisible);
        ruled = new Dimming(percent(resolver), color(resolver)).or(before);
        return new Dimming(
                before.percent() == null || before.percent().equals(ruled.percent()) ? published.percent() : null,
                before.color() == null || before.color().equals(ruled.color()) ? published.color() : null);
    }

    private @Nullable Integer percent(Resolver resolver) {
        OptionalDouble number =
                rules.brightness() == null ? OptionalDouble.empty() : resolver.number(rules.brightness());
        return number.isPresent() ? Math.clamp(Math.round(number.getAsDouble()), 0, 100) : null;
    }

    private @Nullable Rgb color(Resolver resolver) {
        return rules.color() == null ? null : resolver.parsed(rules.color(), Rgb::parse);
    }

    /** The brightness and colour that it has while it is lit. */
    public Dimming dimming(Scene scene) {
        return scene.content().dimming().or(ruled);
    }

    public Light light(Scene scene, Resolver resolver, Now now) {
        int percent = requireNonNullElse(dimming(scene).percent(), 100);
        int rgb = requireNonNullElse(dimming(scene).color(), Rgb.WHITE).value();
        if (now.nanos() < keyLitUntil
                || (scene.showsNotification()
                        && rules.notifications()
                        && scene.content().power())) {
            return new Light(true, percent > 0 ? percent : LEAST_PERCENT, rgb != 0 ? rgb : Light.WHITE);
        }
        boolean on = scene.content().backlight()
                && now.nanos() < timesOut
                && (rules.when() == null || resolver.holds(rules.when()));
        return new Light(on && rgb != 0, percent, rgb);
    }

    /** When a time-out next ends. */
    public long nextChange(Now now) {
        return Math.min(
                timesOut > now.nanos() ? timesOut : Now.NEVER, keyLitUntil > now.nanos() ? keyLitUntil : Now.NEVER);
    }
}
