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

/**
 * The connection to Home Assistant that all displays share. It owns the thread that runs the {@link Conversation}. The
 * public methods only queue work for that thread, so they never block.
 */
public final class HomeAssistant implements AutoCloseable {
    /**
     * The size of the largest message that is accepted from Home Assistant. It must fit the first event, which holds
     * the states of all the entities in use.
     */
    private static final int MOST_BYTES = 4 << 20;

    /**
     * When this many of Home Assistant's messages wait to be handled, the agent stops reading the socket, and Home
     * Assistant holds back the rest.
     */
    private static final int MOST_MESSAGES_WAITING = 16;

    /**
     * How long a call of an action may wait for the connection's thread before the call fails as "Busy". A display with
     * a full inbox can hold that thread up.
     */
    private static final long CALL_PATIENCE = TimeUnit.SECONDS.toNanos(3);

    /**
     * How soon the connection's timed work, such as pinging and reconnecting, is tried again after it threw an
     * exception.
     */
    private static final long STEP_RETRY = TimeUnit.SECONDS.toNanos(1);

    private final Clock clock = Clock.system();
    private final BlockingQueue<LongConsumer> tasks = new LinkedBlockingQueue<>();
    private final LinkWire wire = new LinkWire();
    private final Dispatcher dispatcher = new Dispatcher();
    private final Conversation conversation;

    // The next two fields need no lock, because only the connection's own thread reads and writes them.
    private boolean closed;
    private long nextStep = Now.NEVER;

    /**
     * Starts the connection's thread. The thread does not connect to Home Assistant until {@link #configure} is called.
     */
    public HomeAssistant(HomeAssistantSpec spec) {
        conversation = new Conversation(spec, wire, dispatcher, new Random());
        Thread.ofPlatform().daemon().name("home-assistant").start(this::run);
    }

    /**
     * Sets the Home Assistant to connect to, and the values that each listener reads. Values that read no entity are
     * ignored. If Home Assistant refused the token earlier, the login is tried again.
     *
     * @param newlyRead the sources that a new value reads, whose payloads are delivered even if they have not changed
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
     * Calls one of Home Assistant's actions. A call that cannot be sent promptly fails, and is never retried.
     *
     * @param arrived runs when Home Assistant is known to have received the call, unless the call has ended by then
     * @param ended is given the failure when the call ends, or null if the call did not fail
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

    /**
     * The loop of the connection's thread. Every waiting message is handled before any deadline is checked, so that a
     * delay in the agent is not mistaken for silence from Home Assistant.
     */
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

    /**
     * Opens a WebSocket for each attempt to connect, and queues its events for the connection's thread. Late events
     * from a WebSocket that has been closed are dropped.
     */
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
