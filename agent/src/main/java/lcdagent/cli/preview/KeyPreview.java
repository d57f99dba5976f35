package lcdagent.cli.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.cli.common.UsageException;
import lcdagent.host.Host;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.core.DisplaySpec;
import lcdagent.screen.core.Event;
import lcdagent.screen.core.View;
import lcdagent.screen.values.ReadingBudget;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Works a display's keys with the clock stopped, and says what would leave the display in place of sending it. */
final class KeyPreview implements Outlet {
    /** Far too slow for the knob to take larger steps. */
    private static final long BETWEEN_CLICKS = TimeUnit.SECONDS.toNanos(1);

    private final DisplaySpec spec;
    private final DisplayCore core;
    private final boolean hasKnob;
    private final Now now;
    private final List<String> said = new ArrayList<>();

    private long turnedAt;

    /** Every key works, wired or not. */
    KeyPreview(DisplaySpec display, Host host, Now now) {
        this.now = now;
        ControlsSpec controls = display.controls();
        hasKnob = controls.bindings().knob() != null;
        ControlsSpec remote =
                new ControlsSpec(controls.backlight(), controls.bindings().withEveryKey(), controls.menu(), true);
        spec = new DisplaySpec(display.id(), display.content(), remote, display.offlineMarkAfter(), display.onStop());
        core = new DisplayCore(spec, host, this, new ReadingBudget(), now);
    }

    /** Returns the core that the keys work, which should be given its samples first. */
    DisplayCore core() {
        return core;
    }

    /** Each key is a way to turn the knob, or what {@code set/button} takes. */
    List<String> lines(List<String> keys) {
        boolean wasLit = core.view(now).light().lit();
        List<String> lines = new ArrayList<>();
        for (String key : keys) {
            press(key.strip());
            View view = core.view(now);
            lines.add(spec.id() + ", after " + key.strip());
            lines.addAll(Preview.framed(spec.content(), List.of(view)));
            if (view.light().lit() != wasLit) {
                lines.add(wasLit ? "The backlight goes dark." : "The backlight comes on.");
                wasLit = !wasLit;
            }
            said.forEach(sentence -> lines.add(Text.escape(sentence)));
            said.clear();
        }
        lines.addAll(Preview.templateFailures(core));
        return lines;
    }

    private void press(String key) {
        if (hasKnob && key.matches("(counter)?clockwise")) {
            turnedAt += BETWEEN_CLICKS;
            core.handle(new Event.KnobTurned(key.equals("clockwise") ? 1 : -1, turnedAt), now);
            return;
        }
        try {
            core.apply(List.of(Codec.decode("button", new Message("button", key).bytes())), now);
        } catch (Refusal refusal) {
            throw new UsageException(
                    "--keys: " + refusal.reason() + (hasKnob ? "; the knob is clockwise and counterclockwise." : "."));
        }
    }

    @Override
    public void send(Request request, @Nullable String reportedBy, Now at) {
        said.add(
                switch (request) {
                    case Request.Publish(String topic, String payload, boolean retain) ->
                        "Would publish to " + topic + (retain ? ", retained: " : ": ") + payload;
                    case Request.Run run ->
                        "Would run" + (run.value() == null ? "" : ", with VALUE=" + run.value()) + ": " + text(run);
                    case Request.Call call ->
                        "Would call " + call.action()
                                + (call.entities().isEmpty() ? "" : " on " + String.join(", ", call.entities()))
                                + (call.data().isEmpty() ? "" : ": " + call.data());
                });
    }

    private static String text(Request.Run run) {
        List<String> words = run.command().arguments();
        return words.size() == 3 && words.subList(0, 2).equals(List.of("/bin/sh", "-c"))
                ? words.getLast()
                : words.toString();
    }

    @Override
    public boolean isBusy() {
        return false;
    }

    @Override
    public void report(String button, Gesture gesture, boolean eventOnly) {
        if (eventOnly) {
            said.add("Would report the event " + button + " " + gesture);
        }
    }
}
