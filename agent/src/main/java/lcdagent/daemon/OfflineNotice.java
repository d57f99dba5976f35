package lcdagent.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.config.DisplayConfig;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.PageScheduler;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.View;

/** What the glass says about a missing broker: a waiting screen at first, and later a mark on old content. */
final class OfflineNotice {
    /** A broker that answers within this never shows on the glass. */
    private static final long GRACE = TimeUnit.SECONDS.toNanos(1);

    private static final Cell MARK = new Cell.Fixed('!', '!', false);

    private final DisplayConfig config;
    private final PageScheduler director;
    private Scene waiting;
    private boolean everConnected;
    private long since;

    OfflineNotice(DisplayConfig config, PageScheduler director, Broker first, Now now) {
        this.config = config;
        this.director = director;
        since = now.nanos();
        waiting = Scene.of(Content.EMPTY, now);
        down(new Event.Down("Waiting for broker", first.address()), now);
    }

    void connected() {
        everConnected = true;
        since = Now.NEVER;
    }

    void down(Event.Down down, Now now) {
        since = Math.min(since, now.nanos());
        if (everConnected) {
            return;
        }
        String who = config.id() + " {ip}";
        String what = down.summary() + " " + down.broker();
        Frame frame = switch (config.panel().geometry().rows()) {
            case 1 -> Frame.rows(who + " " + what);
            case 2 -> Frame.rows(who, what);
            default -> Frame.rows(config.id(), "{ip}", down.summary(), down.broker());
        };
        // It outranks the configured pages, which have no readings yet.
        waiting = director.apply(
                waiting, new Command.SetFrame(frame.withExpand(true).withPriority(Integer.MAX_VALUE)), now);
    }

    View over(View view, Now now) {
        if (since == Now.NEVER) {
            return view;
        }
        if (!everConnected && view.scene().content().pages().isEmpty()) {
            if (now.nanos() < since + GRACE) {
                return with(view, view.cells(), since + GRACE);
            }
            View notice = director.render(waiting, now);
            waiting = notice.scene();
            return new View(view.scene(), notice.cells(), null, view.backlight(), view.power(), notice.nextChange());
        }
        long due = config.offlineMarkAfter().isZero()
                ? Now.NEVER
                : since + config.offlineMarkAfter().toNanos();
        if (now.nanos() < due) {
            return with(view, view.cells(), due);
        }
        List<Cell> marked = new ArrayList<>(view.cells());
        marked.set(marked.size() - 1, MARK);
        return with(view, marked, Now.NEVER);
    }

    private static View with(View view, List<Cell> cells, long change) {
        return new View(
                view.scene(),
                cells,
                view.cursor(),
                view.backlight(),
                view.power(),
                Math.min(change, view.nextChange()));
    }
}
