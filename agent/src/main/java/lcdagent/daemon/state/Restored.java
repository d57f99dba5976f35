package lcdagent.daemon.state;

import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import lcdagent.protocol.Command;
import lcdagent.screen.core.DisplayCore;
import lcdagent.screen.pages.Page;
import lcdagent.screen.pages.Scene;
import lcdagent.screen.readings.ValueState;
import lcdagent.screen.values.ReadingStore;
import lcdagent.time.Now;

/**
 * Corrects the ages and lifetimes that came from the disk, which rest on the wall clock. A Pi starts with a wrong clock,
 * so they are worked out again whenever the clock steps, until a newer reading or page has taken their place.
 */
final class Restored {
    /** Gives the pages and ages that the state files would yield if the agent had started at a given time. */
    private final Function<Now, Saved> files;

    private final long start;

    /**
     * The arrival time last given to each reading that came from the disk, by the value's name. If a value's arrival
     * time differs from this, a newer reading has come, and a step of the clock must leave that reading alone.
     */
    private final Map<String, Long> arrivals = new HashMap<>();

    /**
     * Names the restored pages that have a lifetime, even one that seemed over. A command about a page removes its
     * name.
     */
    private final Set<String> pages = new HashSet<>();

    Restored(Function<Now, Saved> files, Saved loaded, Now now) {
        this.files = files;
        start = now.nanos();
        loaded.readings()
                .forEach((name, reading) -> arrivals.put(name, reading.state().arrival()));
        files.apply(new Now(start, Instant.EPOCH)).content().pages().forEach((name, page) -> {
            if (page.expires() != Now.NEVER) {
                pages.add(name);
            }
        });
    }

    void applied(Command command) {
        switch (command) {
            case Command.SetPage page -> pages.remove(page.name());
            case Command.DeletePage page -> pages.remove(page.name());
            case Command.SetText _, Command.SetFrame _, Command.SetLine _, Command.SetAt _ ->
                pages.remove(Command.MAIN);
            case Command.Action.CLEAR -> pages.clear();
            default -> {}
        }
    }

    /** Gives the core the ages and lifetimes that it would have had if the clock had been set this way at the start. */
    void retime(DisplayCore core, Now now) {
        ReadingStore readings = core.readings();
        Scene scene = core.pages().scene();
        Saved again = files.apply(new Now(start, now.wall().minusNanos(now.nanos() - start)));
        Map<String, ValueState> states = new HashMap<>(readings.states());
        again.readings().forEach((name, reading) -> {
            long arrival = reading.state().arrival();
            if (Long.valueOf(readings.state(name).arrival()).equals(arrivals.put(name, arrival))) {
                states.put(name, readings.state(name).arrivedAt(arrival));
            } else {
                arrivals.remove(name);
            }
        });
        Map<String, Page> next = new HashMap<>(scene.content().pages());
        for (String name : pages) {
            Page page = again.content().pages().get(name);
            next.compute(name, (_, _) -> page != null && page.expires() > now.nanos() ? page : null);
        }
        core.pages().restore(scene.with(scene.content().withPages(next)));
        readings.restore(states);
    }
}
