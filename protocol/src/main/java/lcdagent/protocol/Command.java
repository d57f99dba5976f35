package lcdagent.protocol;

import org.jspecify.annotations.Nullable;

/** One message to a display. Lines and columns count from 1. */
public sealed interface Command {
    /** The page that text, lines, patches and frames go to. */
    String MAIN = "main";

    /** The {@code ref} of the frame that this carries, if it has one. */
    default @Nullable String ref() {
        if (this instanceof SetFrame set) {
            return set.frame().ref();
        } else if (this instanceof SetPage set) {
            return set.frame().ref();
        }
        return this instanceof Notify notify ? notify.frame().ref() : null;
    }

    /** Replaces {@code main} with plain text. */
    record SetText(String text) implements Command {}

    /** Replaces one row of {@code main}. */
    record SetLine(int line, String text) implements Command {
        public SetLine {
            checkPosition(line);
        }
    }

    /** Overwrites just these cells of {@code main}. */
    record SetAt(int line, int column, String text) implements Command {
        public SetAt {
            checkPosition(line);
            checkPosition(column);
        }
    }

    /** Replaces {@code main}. */
    record SetFrame(Frame frame) implements Command {}

    record SetPage(String name, Frame frame) implements Command {
        public SetPage {
            checkName(name);
        }
    }

    record DeletePage(String name) implements Command {
        public DeletePage {
            checkName(name);
        }
    }

    /** Shows a frame over the pages, after the notifications that came before it. */
    record Notify(Frame frame) implements Command {}

    record SetGlyph(String name, Glyph glyph) implements Command {
        public SetGlyph {
            checkName(name);
        }
    }

    record DeleteGlyph(String name) implements Command {
        public DeleteGlyph {
            checkName(name);
        }
    }

    record SetBacklight(boolean on) implements Command {}

    record SetPower(boolean on) implements Command {}

    /** Switches off what is on, and on what is off. It is an event, and so is ignored when retained. */
    enum Toggle implements Command {
        /** Goes by whether the backlight is lit, for whatever reason. */
        BACKLIGHT,
        POWER
    }

    /** The backlight's share of its duty cycle, from 0 to 100. */
    record SetBrightness(int percent) implements Command {
        public SetBrightness {
            if (percent < 0 || percent > 100) {
                throw new Refusal("there is no brightness of " + percent + "; use 0 to 100");
            }
        }

        /** Reads and rounds a number, or throws a {@link Refusal}. */
        public static SetBrightness parse(String text) {
            return new SetBrightness(
                    (int) Math.rint(Readings.number(text).orElseThrow(() -> Readings.notANumber(text))));
        }
    }

    record SetBacklightColor(Rgb color) implements Command {}

    /** Acts as the display's own button would, if its configuration has {@code remote_buttons}. */
    record PressButton(String name, Gesture gesture) implements Command {
        public PressButton {
            if (!Topics.isId(name)) {
                throw new Refusal(Text.quote(name) + " is not a button; send its name, as in next, or lamp hold");
            }
        }
    }

    enum Action implements Command {
        /** Turns to the next screenful or page. */
        NEXT,
        PREVIOUS,
        /** Ends the notification that is showing. */
        DISMISS,
        /** Removes every published page and notification. */
        CLEAR,
        /** Repairs the panel now. */
        REPAIR
    }

    private static void checkPosition(int position) {
        if (position < 1) {
            throw new Refusal("lines and columns count from 1, so there is no " + position + "; use 1 or more");
        }
    }

    /** Throws a {@link Refusal} if a page or a glyph cannot have this name. */
    static void checkName(String name) {
        if (name.isEmpty()
                || name.length() > 64
                || name.chars().anyMatch(c -> "/+#?".indexOf(c) >= 0 || Text.isInvisible(c))) {
            throw new Refusal(
                    Text.quote(name) + " cannot be a name; use up to 64 letters, digits, _ and -, and no emoji");
        }
    }
}
