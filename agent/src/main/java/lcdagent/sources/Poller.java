package lcdagent.sources;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import lcdagent.platform.log.TroubleLog;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;

/** The URLs, files and commands. Values with the same source share one {@link FetchLoop}, at the shortest of their intervals. */
final class Poller implements AutoCloseable {
    /** The name, for the log, is that of the first value that reads the source. */
    private record Wanted(String name, PollSettings polling) {}

    private final Source.Listener listener;
    private final CommandRunner runner;
    private final String version;
    private final Map<Source.Polled, FetchLoop> polls = new HashMap<>();

    /** Stopped by a reload, and perhaps still ending a command. */
    private final List<FetchLoop> leaving = new ArrayList<>();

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
        Map<Source.Polled, Wanted> wanted = wanted(values);
        leaving.removeIf(FetchLoop::hasEnded);
        polls.forEach((source, poll) -> {
            if (!wanted.containsKey(source)) {
                poll.stop();
                leaving.add(poll);
            }
        });
        polls.keySet().retainAll(wanted.keySet());
        wanted.forEach((source, want) -> {
            FetchLoop poll = polls.get(source);
            if (poll == null) {
                poll = poll(source, want);
                polls.put(source, poll);
                poll.start();
            } else {
                poll.reloaded(want.polling());
                if (afresh.contains(source)) {
                    poll.refresh(Refresh.AWAITED);
                }
            }
        });
    }

    /** Polls each source once, all at the same time, and returns when the listener has heard of them all. */
    void pollOnce(List<Value> values) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        wanted(values).forEach((source, want) -> threads.add(poll(source, want).startOnce()));
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private static Map<Source.Polled, Wanted> wanted(List<Value> values) {
        Map<Source.Polled, Wanted> wanted = new HashMap<>();
        for (Value value : values) {
            if (value.source() instanceof Source.Polled source && value.polling() != null) {
                wanted.merge(
                        source,
                        new Wanted(value.name(), value.polling()),
                        (first, next) ->
                                new Wanted(first.name(), first.polling().shared(next.polling())));
            }
        }
        return wanted;
    }

    private FetchLoop poll(Source.Polled source, Wanted want) {
        TroubleLog log = new TroubleLog("the value " + want.name());
        Fetcher fetcher = switch (source) {
            case Source.Url url -> new UrlFetcher(url, version);
            case Source.File file -> new FileFetcher(file);
            case Source.Program command -> new CommandFetcher(command, runner, log);
        };
        return new FetchLoop(source, want.polling(), fetcher, listener, log);
    }

    synchronized void refresh(Source source, Refresh reason) {
        FetchLoop poll = polls.get(source);
        if (poll != null) {
            poll.refresh(reason);
        }
    }

    /** Waits for the commands to end, since they would outlive the agent. */
    @Override
    public synchronized void close() {
        follow(List.of(), Set.of());
        long deadline = System.nanoTime() + 3 * ProcessGroup.GRACE.toNanos();
        try {
            for (FetchLoop poll : leaving) {
                poll.awaitStop(Duration.ofNanos(deadline - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
