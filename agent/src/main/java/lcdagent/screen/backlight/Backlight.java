package lcdagent.screen.backlight;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.OptionalDouble;
import lcdagent.glass.Light;
import lcdagent.protocol.Command;
import lcdagent.protocol.Rgb;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Dimming;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.Resolver;
import lcdagent.screen.pages.Scene;
import org.jspecify.annotations.Nullable;

/** Applies the rules to what has happened. Times are in nanoseconds. */
public final class Backlight {
    private static final Duration LIT_BY_A_KEY = Duration.ofSeconds(10);

    /** What a key or a notification gives a backlight that is dimmed to nothing. */
    private static final int LEAST_PERCENT = 10;

    private final BacklightRules rules;
    private long timesOut;
    private long keyLitUntil;

    /** What the rules last gave. A missing reading leaves it as it was. */
    private Dimming ruled = Dimming.NONE;

    public Backlight(BacklightRules rules, Now now) {
        this.rules = rules;
        timesOut = now.after(rules.timeout());
    }

    public void key(Now now) {
        timesOut = now.after(rules.timeout());
        keyLitUntil = now.after(requireNonNullElse(rules.timeout(), LIT_BY_A_KEY));
    }

    /** Takes a command that has been applied. Sending the same page again is no news, and does not keep it lit. */
    public void applied(Command command, Content before, Content after, Now now) {
        boolean wakes = switch (command) {
            case Command.Notify _ -> rules.notifications() && after.power();
            case Command.SetBacklight(boolean on) -> {
                keyLitUntil = on ? keyLitUntil : 0;
                yield on;
            }
            case Command.Action.NEXT, Command.Action.PREVIOUS -> true;
            default -> rules.timeout() != null && !after.looksLike(before);
        };
        timesOut = wakes ? now.after(rules.timeout()) : timesOut;
    }

    /** What has been published holds until the rule for it gives something new. Returns what of it still holds. */
    public Dimming review(Dimming published, Resolver resolver) {
        Dimming before = ruled;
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
