package lcdagent.sources.homeassistant;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import lcdagent.platform.Clock;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;

/** The one connection that all displays share: a thread that runs a {@link Conversation}. No method waits for it. */
public final class HomeAssistant implements AutoCloseable {
    /** The first message has all the entities in use. */
    private static final int MOST_BYTES = 4 << 20;

    /** Beyond this many, the link stops reading, and Home Assistant holds the rest. */
    private static final int MOST_MESSAGES_WAITING = 16;

    /** A call may wait this long for the thread, which a display with a full inbox can hold up. */
    private static final long CALL_PATIENCE = TimeUnit.SECONDS.toNanos(3);

    /** How soon a step that has met a bug is tried again. */
    private static final long STEP_RETRY = TimeUnit.SECONDS.toNanos(1);

    private final Clock clock = Clock.system();
    private final BlockingQueue<LongConsumer> tasks = new LinkedBlockingQueue<>();
    private final LinkWire wire = new LinkWire();
    private final Dispatcher dispatcher = new Dispatcher();
    private final Conversation conversation;

    // Only the thread reads and writes these two.
    private boolean closed;
    private long nextStep = Now.NEVER;

    /** Connects at the first {@link #follow}. */
    public HomeAssistant(HomeAssistantSpec spec) {
        conversation = new Conversation(spec, wire, dispatcher, new Random());
        Thread.ofPlatform().daemon().name("home-assistant").start(this::run);
    }

    /**
     * From now on, serves those of the values that read an entity. A token that was refused is tried again.
     *
     * @param afresh sources that the listener must hear of soon, changed or not
     */
    public void configure(
            HomeAssistantSpec spec,
            Map<? extends Source.Listener, List<Value>> valuesByListener,
            Set<Source> newlyRead) {
        dispatcher.setListeners(valuesByListener);
        List<Value> values =
                valuesByListener.values().stream().flatMap(List::stream).toList();
        Set<Source.OfEntity> sources = Value.entitySources(values);
        Set<Source.OfEntity> canGoStale = Value.entitySources(
                values.stream().filter(value -> value.staleAfter() != null).toList());
        tasks.add(now -> conversation.configure(spec, new Entities.Selection(sources, canGoStale, newlyRead), now));
    }

    /**
     * Calls the action now or never.
     *
     * @param arrived runs if Home Assistant is known to have the call before the call ends
     * @param ended gets null unless the call failed
     */
    public void call(Request.Call call, Runnable arrived, Consumer<@Nullable CallFailure> ended) {
        long asked = clock.now();
        tasks.add(now -> {
            if (now - asked > CALL_PATIENCE) {
                ended.accept(new CallFailure("Busy", "The agent was too busy to call " + call.action() + " in time."));
            } else {
                conversation.call(
                        call,
                        () -> dispatcher.runLoggingBugs(arrived),
                        failure -> dispatcher.runLoggingBugs(() -> ended.accept(failure)),
                        now);
            }
        });
    }

    /** All that has come is handled before a deadline is judged, so that a delay here is not taken for silence. */
    private void run() {
        try {
            while (!closed) {
                long wait = nextStep == Now.NEVER ? nextStep : nextStep - clock.now();
                for (LongConsumer task = tasks.poll(wait, TimeUnit.NANOSECONDS); task != null; task = tasks.poll()) {
                    perform(task);
                }
                nextStep = clock.now() + STEP_RETRY;
                perform(now -> nextStep = conversation.step(now));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            conversation.close(clock.now());
        }
    }

    private void perform(LongConsumer task) {
        dispatcher.runLoggingBugs(() -> task.accept(clock.now()));
    }

    @Override
    public void close() {
        dispatcher.setListeners(Map.of());
        tasks.add(_ -> closed = true);
    }

    /** Brings each link's events to the thread, and drops those of a link that has been closed. */
    private final class LinkWire implements Conversation.Wire {
        private @Nullable LinkReceiver current;

        @Override
        public void open(HomeAssistantSpec spec) {
            current = new LinkReceiver(spec);
            current.link.open();
        }

        @Override
        public void send(String text) {
            if (current != null) {
                current.link.send(text);
            }
        }

        @Override
        public void close() {
            if (current != null) {
                current.link.close();
                current.room.release(Integer.MAX_VALUE / 2);
                current = null;
            }
        }

        private final class LinkReceiver implements Link.Receiver {
            final Semaphore room = new Semaphore(MOST_MESSAGES_WAITING);
            final Link link;

            LinkReceiver(HomeAssistantSpec spec) {
                link = new Link(spec, MOST_BYTES, this);
            }

            @Override
            public void received(String text) {
                room.acquireUninterruptibly();
                post(now -> {
                    room.release();
                    conversation.received(text, now);
                });
            }

            @Override
            public void disconnected(String failure) {
                post(now -> conversation.disconnected(failure, now));
            }

            private void post(LongConsumer task) {
                tasks.add(now -> {
                    if (equals(current)) {
                        task.accept(now);
                    }
                });
            }
        }
    }
}
