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
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Outage;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/**
 * What the glass says about a missing connection. Without its broker, a display shows a waiting screen at first. Without
 * its broker or its Home Assistant, it later shows a mark on the old content.
 */
final class OfflineNotice {
    /** A broker that answers within this time never shows on the glass. */
    private static final long GRACE = TimeUnit.SECONDS.toNanos(1);

    private static final Cell MARK = new Cell.Fixed('!', '!', false);

    private DisplayConfig config;
    private final Pages scheduler;
    private Scene waiting;
    private boolean dismissed;
    private long since = Now.NEVER;
    private boolean usesHomeAssistant;
    private Outage outage = Outage.NONE;

    /** The broker is null if there is none to wait for. */
    OfflineNotice(DisplayConfig config, Pages scheduler, @Nullable Broker first, Now now) {
        this.config = config;
        this.scheduler = scheduler;
        usesHomeAssistant = HomeAssistantUse.isUsedBy(config);
        waiting = Scene.of(Content.EMPTY, now);
        if (first != null) {
            down("Waiting for broker", first, now);
        }
    }

    void reconfigure(DisplayConfig next) {
        config = next;
        usesHomeAssistant = HomeAssistantUse.isUsedBy(next);
    }

    void outage(Outage next) {
        outage = next;
    }

    /** Home Assistant's outage, if it concerns this display. */
    Outage outage() {
        return usesHomeAssistant ? outage : Outage.NONE;
    }

    void connected() {
        dismiss();
        since = Now.NEVER;
    }

    /** Ends the waiting screen for good, as for someone at the keys who wants the pages. */
    void dismiss() {
        dismissed = true;
    }

    void down(String summary, Broker broker, Now now) {
        since = Math.min(since, now.nanos());
        if (dismissed) {
            return;
        }
        String who = config.id() + " {ip}";
        String what = summary + " " + broker.address();
        Frame frame = switch (config.panel().geometry().rows()) {
            case 1 -> Frame.rows(who + " " + what);
            case 2 -> Frame.rows(who, what);
            default -> Frame.rows(config.id(), "{ip}", summary, broker.address());
        };
        // The scheduler also has the configured pages, which the waiting screen must outrank.
        waiting = scheduler.apply(
                waiting, new Command.SetFrame(frame.withExpand(true).withPriority(Integer.MAX_VALUE)), now);
    }

    Screenful over(Screenful view, Now now) {
        if (since == Now.NEVER) {
            return outage().equals(Outage.NONE) ? view : marked(view, now);
        }
        // Configured pages may need no broker, so they take over with the mark.
        long waitingEnds = config.content().pages().isEmpty() ? Now.NEVER : markDue(since);
        if (!dismissed && view.scene().content().pages().isEmpty() && now.nanos() < waitingEnds) {
            if (now.nanos() < since + GRACE) {
                return view.with(view.cells(), Math.min(since + GRACE, waitingEnds));
            }
            Screenful notice = scheduler.render(waiting, now);
            waiting = notice.scene();
            return view.covered(notice.rows(), notice.cells(), Math.min(notice.nextChange(), waitingEnds));
        }
        return marked(view, now);
    }

    private long markDue(long offlineSince) {
        return config.offlineMarkAfter().isZero()
                ? Now.NEVER
                : offlineSince + config.offlineMarkAfter().toNanos();
    }

    /** Only while the broker or Home Assistant is away. */
    private Screenful marked(Screenful view, Now now) {
        long due = markDue(Math.min(since, outage().since()));
        if (now.nanos() < due) {
            return view.with(view.cells(), due);
        }
        List<Cell> marked = new ArrayList<>(view.cells());
        marked.set(marked.size() - 1, MARK);
        return view.with(marked, Now.NEVER);
    }
}
