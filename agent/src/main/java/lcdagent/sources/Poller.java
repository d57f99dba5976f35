package lcdagent.sources;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.Polling;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** The URLs, files and commands. Values with the same source share one {@link Poll}, at the shortest of their intervals. */
final class Poller implements AutoCloseable {
    private final Source.Listener listener;
    private final CommandRunner runner;
    private final String version;
    private final Map<Source.Polled, Poll> polls = new HashMap<>();

    /** Stopped by a reload, and perhaps still ending a command. */
    private final List<Poll> leaving = new ArrayList<>();

    Poller(Source.Listener listener, CommandRunner runner, String version) {
        this.listener = listener;
        this.runner = runner;
        this.version = version;
    }

    /**
     * From now on, polls for those of the values whose source is polled. Never waits for a source.
     *
     * @param afresh sources that a new value reads, so that the listener must hear of them soon
     */
    synchronized void follow(List<Value> values, Set<Source> afresh) {
        Map<Source.Polled, Polling> wanted = new HashMap<>();
        Map<Source.Polled, String> names = new HashMap<>();
        for (Value value : values) {
            if (value.source() instanceof Source.Polled source && value.polling() != null) {
                wanted.merge(source, value.polling(), Polling::shared);
                names.putIfAbsent(source, value.name());
            }
        }
        leaving.removeIf(Poll::hasEnded);
        polls.forEach((source, poll) -> {
            if (!wanted.containsKey(source)) {
                poll.stop();
                leaving.add(poll);
            }
        });
        polls.keySet().retainAll(wanted.keySet());
        wanted.forEach((source, polling) -> {
            Poll running = polls.get(source);
            if (running == null) {
                polls.put(source, start(source, polling, new TroubleLog("the value " + names.get(source))));
            } else {
                running.change(polling);
                if (afresh.contains(source)) {
                    running.hurry();
                }
            }
        });
    }

    private Poll start(Source.Polled source, Polling polling, TroubleLog log) {
        Fetcher fetcher = switch (source) {
            case Source.Url url -> new UrlFetcher(url, version);
            case Source.File file -> new FileFetcher(file);
            case Source.Command command -> new CommandFetcher(command, runner, log);
        };
        Poll poll = new Poll(source, polling, fetcher, listener, log);
        poll.start();
        return poll;
    }

    synchronized void hurry(Source source) {
        if (source instanceof Source.Polled polled && polls.get(polled) instanceof Poll poll) {
            poll.hurry();
        }
    }

    /** Waits for the commands to end, since they would outlive the agent. */
    @Override
    public synchronized void close() {
        follow(List.of(), Set.of());
        long deadline = System.nanoTime() + 3 * ProcessGroup.GRACE.toNanos();
        try {
            for (Poll poll : leaving) {
                poll.awaitStop(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
