package lcdagent.screen.core;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Command;
import lcdagent.protocol.Frame;
import lcdagent.screen.charset.Cell;
import lcdagent.screen.pages.Content;
import lcdagent.screen.pages.Pages;
import lcdagent.screen.pages.Screenful;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.reload.Reloadable;
import lcdagent.time.Now;

/**
 * What the glass says about a missing connection. Until a display has reached its broker, it shows a waiting screen. A
 * display that has been without its broker or its Home Assistant for a while shows a mark in its last cell.
 */
final class OfflineNotice {
    /** A broker that answers within this time never causes a waiting screen. */
    private static final long WAITING_SCREEN_DELAY = TimeUnit.SECONDS.toNanos(1);

    private static final Cell MARK = new Cell.Fixed('!', '!', false);

    private final Reloadable<DisplaySpec> spec;
    private final Reloadable<Boolean> usesHomeAssistant;

    /**
     * The "waiting for broker" screen is kept as a page, so that its long rows scroll and its IP address stays current.
     */
    private final Pages waitingScreen;

    private boolean dismissed;
    private long brokerAwaySince = Now.NEVER;
    private Outage outage = Outage.NONE;

    OfflineNotice(Reloadable<DisplaySpec> spec, Pages waitingScreen) {
        this.spec = spec;
        this.waitingScreen = waitingScreen;
        usesHomeAssistant = spec.map(DisplaySpec::usesHomeAssistant);
    }

    void homeAssistantChanged(Outage next) {
        outage = next;
    }

    /** Returns the outage of Home Assistant, or none if this display does not use Home Assistant. */
    Outage homeAssistantOutage() {
        return usesHomeAssistant.get() ? outage : Outage.NONE;
    }

    void brokerConnected() {
        dismiss();
        brokerAwaySince = Now.NEVER;
    }

    /** Ends the "waiting for broker" screen for good, as when the broker connects or someone uses a key. */
    void dismiss() {
        dismissed = true;
    }

    void brokerAway(String summary, String address, Now now) {
        brokerAwaySince = Math.min(brokerAwaySince, now.nanos());
        if (dismissed) {
            return;
        }
        String id = spec.get().id();
        String who = id + " {ip}";
        String what = summary + " " + address;
        Frame frame = switch (spec.get().content().geometry().rows()) {
            case 1 -> Frame.rows(who + " " + what);
            case 2 -> Frame.rows(who, what);
            default -> Frame.rows(id, "{ip}", summary, address);
        };
        // The highest priority puts the waiting screen above the configured pages.
        waitingScreen.apply(new Command.SetFrame(frame.withExpand(true).withPriority(Integer.MAX_VALUE)), now);
    }

    /** Draws the "waiting for broker" screen or the offline mark over what the display shows, if either is due. */
    Screenful over(Screenful shown, Content published, Now now) {
        if (brokerAwaySince != Now.NEVER && !dismissed && published.pages().isEmpty()) {
            // Configured pages may work without a broker, so they replace the waiting screen once the offline mark is
            // due.
            long waitingEnds = spec.get().content().pages().isEmpty() ? Now.NEVER : markDue(brokerAwaySince);
            long waitingStarts = Math.min(brokerAwaySince + WAITING_SCREEN_DELAY, waitingEnds);
            if (now.nanos() < waitingStarts) {
                return shown.with(shown.cells(), waitingStarts);
            } else if (now.nanos() < waitingEnds) {
                Screenful waiting = waitingScreen.show(now);
                return shown.covered(waiting.rows(), waiting.cells(), Math.min(waiting.nextChange(), waitingEnds));
            }
        }
        long due = markDue(Math.min(brokerAwaySince, homeAssistantOutage().since()));
        if (now.nanos() < due) {
            return shown.with(shown.cells(), due);
        }
        List<Cell> marked = new ArrayList<>(shown.cells());
        marked.set(marked.size() - 1, MARK);
        return shown.with(marked, Now.NEVER);
    }

    private long markDue(long awaySince) {
        Duration delay = spec.get().offlineMarkAfter();
        return awaySince == Now.NEVER || delay.isZero() ? Now.NEVER : awaySince + delay.toNanos();
    }
}
