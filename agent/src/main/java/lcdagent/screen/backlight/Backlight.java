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
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.reload.Reloadable;
import lcdagent.screen.values.ReadingStore;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Decides whether a display's backlight is lit, how brightly and in what colour. Times are in nanoseconds. */
public final class Backlight {
    private static final Duration LIT_BY_A_KEY = Duration.ofSeconds(10);

    /** The brightness used when a key or a notification lights a backlight whose brightness is set to 0. */
    private static final int LEAST_PERCENT = 10;

    private static final Dimming FULL = new Dimming(100, Rgb.WHITE);

    private final Reloadable<BacklightRules> rules;
    private final ReadingStore readings;
    private final Pages pages;
    private long timesOut;
    private long keyLitUntil;

    /**
     * The brightness and colour that the configured rules last gave. A rule that lacks a reading keeps its last result.
     */
    private Dimming fromRules = Dimming.NONE;

    /** The last brightness above 0 and the last colour other than black, which switching the light on restores. */
    private Dimming lastVisible = Dimming.NONE;

    public Backlight(Reloadable<BacklightRules> rules, ReadingStore readings, Pages pages, Now now) {
        this.rules = rules;
        this.readings = readings;
        this.pages = pages;
        restartTimeout(now);
    }

    private void restartTimeout(Now now) {
        timesOut = now.after(rules.get().timeout());
    }

    /** After a reload, resets the state of each backlight rule that has changed. Unchanged rules keep their state. */
    public void forgetWhatChanged(BacklightRules before, Now now) {
        if (!Objects.equals(rules.get().timeout(), before.timeout())) {
            restartTimeout(now);
        }
        fromRules = new Dimming(
                Objects.equals(rules.get().brightness(), before.brightness()) ? fromRules.percent() : null,
                Objects.equals(rules.get().color(), before.color()) ? fromRules.color() : null);
    }

    public boolean isLit(Now now) {
        return light(readings.at(now), now).lit();
    }

    /** Lights the backlight because a key was used, even if the backlight is switched off or its rules say dark. */
    public void keyUsed(Now now) {
        restartTimeout(now);
        keyLitUntil = now.after(requireNonNullElse(rules.get().timeout(), LIT_BY_A_KEY));
    }

    /** Switches the backlight on or off, as {@code set/backlight} does. Switching on also undoes a brightness of 0. */
    public void switchTo(boolean on, Now now) {
        lastVisible = visible(dimming()).or(lastVisible);
        pages.apply(new Command.SetBacklight(on), now);
        if (on) {
            restartTimeout(now);
            undim();
        } else {
            keyLitUntil = 0;
        }
    }

    /** Restarts the backlight's time-out if the command that was just applied gave the user something new to see. */
    public void commandApplied(Command command, Content before, Now now) {
        lastVisible = visible(before.dimming().or(fromRules)).or(lastVisible);
        if (wakes(command, before, pages.scene().content())) {
            restartTimeout(now);
        }
    }

    /**
     * Returns whether a command should restart the backlight's time-out. Resending the same page should not, and
     * neither should any command while the display is switched off.
     */
    private boolean wakes(Command command, Content before, Content after) {
        return switch (command) {
            case Command.Notify _ -> after.power() && rules.get().notifications();
            case Command.Action.NEXT, Command.Action.PREVIOUS -> after.power();
            default -> after.power() && rules.get().timeout() != null && !after.looksLike(before);
        };
    }

    /**
     * Replaces a brightness of 0 or the colour black with the last visible setting. Home Assistant sends only ON to
     * switch a light back on, and expects the light to be visible.
     */
    private void undim() {
        Dimming present = dimming();
        Dimming published = pages.scene().content().dimming();
        Dimming restored = lastVisible.or(visible(fromRules)).or(FULL);
        pages.setDimming(new Dimming(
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

    /**
     * Evaluates the configured rules for brightness and colour. A brightness or colour set by a message overrides its
     * rule until the rule's result changes.
     */
    public void applyRules(Resolver resolver) {
        Dimming published = pages.scene().content().dimming();
        Dimming before = fromRules;
        lastVisible = visible(published.or(before)).or(lastVisible);
        fromRules = new Dimming(percent(resolver), color(resolver)).or(before);
        pages.setDimming(new Dimming(
                before.percent() == null || before.percent().equals(fromRules.percent()) ? published.percent() : null,
                before.color() == null || before.color().equals(fromRules.color()) ? published.color() : null));
    }

    private @Nullable Integer percent(Resolver resolver) {
        OptionalDouble number = rules.get().brightness() == null
                ? OptionalDouble.empty()
                : resolver.number(rules.get().brightness());
        return number.isPresent() ? Math.clamp(Math.round(number.getAsDouble()), 0, 100) : null;
    }

    private @Nullable Rgb color(Resolver resolver) {
        return rules.get().color() == null ? null : resolver.parsed(rules.get().color(), Rgb::parse);
    }

    /** Returns the brightness and colour that the backlight has while it is lit. */
    public Dimming dimming() {
        return pages.scene().content().dimming().or(fromRules);
    }

    public Light light(Resolver resolver, Now now) {
        Scene scene = pages.scene();
        int percent = requireNonNullElse(dimming().percent(), 100);
        int rgb = requireNonNullElse(dimming().color(), Rgb.WHITE).value();
        if (now.nanos() < keyLitUntil
                || (scene.showsNotification()
                        && rules.get().notifications()
                        && scene.content().power())) {
            return new Light(true, percent > 0 ? percent : LEAST_PERCENT, rgb != 0 ? rgb : Light.WHITE);
        }
        boolean on = scene.content().backlight()
                && now.nanos() < timesOut
                && (rules.get().when() == null || resolver.holds(rules.get().when()));
        return new Light(on && rgb != 0, percent, rgb);
    }

    /** Returns when the backlight's time-out, or the time for which a key lit it, next ends. */
    public long nextChange(Now now) {
        return Math.min(
                timesOut > now.nanos() ? timesOut : Now.NEVER, keyLitUntil > now.nanos() ? keyLitUntil : Now.NEVER);
    }
}
