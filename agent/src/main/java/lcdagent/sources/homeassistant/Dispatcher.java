package lcdagent.sources.homeassistant;

import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Outage;
import lcdagent.screen.readings.Source;

/**
 * Logs a bug of the agent's own as one, so that it neither ends the connection's thread nor is taken for a malformed
 * message. As a listener, it guards the listener that it wraps.
 */
final class Dispatcher implements Source.Listener {
    private final TroubleLog log = new TroubleLog("home_assistant");
    private final Source.Listener listener;

    Dispatcher(Source.Listener listener) {
        this.listener = listener;
    }

    void run(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | StackOverflowError bug) {
            log.error("this is a bug in lcd-agent, and not a fault of Home Assistant; please report it", bug);
        }
    }

    @Override
    public void received(Source source, byte[] payload, Origin origin) {
        run(() -> listener.received(source, payload, origin));
    }

    @Override
    public void failed(Source source, String reason) {
        run(() -> listener.failed(source, reason));
    }

    @Override
    public void outage(Outage outage) {
        run(() -> listener.outage(outage));
    }
}
