package lcdagent.cli.preview;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.cli.common.UsageException;
import lcdagent.protocol.Codec;
import lcdagent.protocol.Gesture;
import lcdagent.protocol.Message;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.screen.actions.Outlet;
import lcdagent.screen.actions.Request;
import lcdagent.screen.controls.Controls;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** Works a display's keys with the clock stopped, and says what would leave the display in place of sending it. */
final class KeyPreview implements Outlet {
    /** Far too slow for the knob to take larger steps. */
    private static final long BETWEEN_CLICKS = TimeUnit.SECONDS.toNanos(1);

    private final Controls controls;
    private final boolean hasKnob;
    private final Now now;
    private final List<String> said = new ArrayList<>();
    private Scene scene;
    private long turnedAt;

    KeyPreview(ControlsSpec spec, Pages scheduler, Scene scene, Now now) {
        this.now = now;
        hasKnob = spec.bindings().knob() != null;
        ControlsSpec remote = new ControlsSpec(spec.backlight(), spec.bindings().withEveryKey(), spec.menu(), true);
        controls = new Controls(remote, scheduler, this, now);
        this.scene = controls.render(scene, now).scene();
    }

    /** Each key is a way to turn the knob, or what {@code set/button} takes. */
    List<String> lines(String id, List<String> keys) {
        List<String> lines = new ArrayList<>();
        for (String key : keys) {
            boolean wasLit = controls.light().lit();
            Screenful view = controls.render(press(key.strip()), now);
            scene = view.scene();
            lines.add(id + ", after " + key.strip());
            lines.addAll(Preview.framed(controls.scheduler().spec(), List.of(view)));
            if (controls.light().lit() != wasLit) {
                lines.add(wasLit ? "The backlight goes dark." : "The backlight comes on.");
            }
            said.forEach(sentence -> lines.add(Text.escape(sentence)));
            said.clear();
        }
        return lines;
    }

    private Scene press(String key) {
        if (hasKnob && key.matches("(counter)?clockwise")) {
            turnedAt += BETWEEN_CLICKS;
            return controls.turn(scene, key.equals("clockwise") ? 1 : -1, turnedAt, now);
        }
        try {
            return controls.apply(scene, Codec.decode("button", new Message("button", key).bytes()), now);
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
