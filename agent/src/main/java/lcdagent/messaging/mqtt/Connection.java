package lcdagent.messaging.mqtt;

import java.time.Duration;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import lcdagent.net.Backoff;
import lcdagent.platform.Interpreter;
import lcdagent.platform.log.TroubleLog;
import org.slf4j.event.Level;

/** Keeps a session up through any outage, on a thread of its own. Paho's reconnect misses too many cases. */
public final class Connection implements AutoCloseable {
    /** Every method but {@code receive} is called on the connection's thread. */
    public interface Handler extends Session.Receiver {
        /** Subscribes. */
        void connected(Session session) throws BrokerException;

        /** Publishes what is due, and returns the nanoseconds until the next call. {@link #wake} brings that call forward. */
        default long serve(Session session) throws BrokerException, InterruptedException {
            return Long.MAX_VALUE;
        }

        /** An attempt failed, or the session was lost. */
        default void down(Broker broker, BrokerException cause) {}

        /** Before a clean disconnect. */
        default void leaving(Session session) throws BrokerException {}
    }

    /** Only a session that lasted resets the back-off, so that two clients with one id slow each other down. */
    private static final long STEADY = TimeUnit.SECONDS.toNanos(15);

    private static final Duration GOODBYE = Interpreter.allow(Duration.ofSeconds(3));

    private final Access access;
    private final Session.Identity identity;
    private final TroubleLog log;
    private final Handler handler;
    private final Thread thread;
    private final Semaphore signal = new Semaphore(0);
    private final CountDownLatch stop = new CountDownLatch(1);
    private final Backoff backoff = new Backoff(new Random());
    private volatile boolean up;
    private volatile long stopBy;

    /** The name starts each line of the connection's log. */
    public Connection(Access access, Session.Identity identity, String name, Handler handler) {
        this.access = access;
        this.identity = identity;
        log = new TroubleLog(name);
        this.handler = handler;
        thread = Thread.ofPlatform().daemon().name("mqtt-" + name).unstarted(this::run);
    }

    public void start() {
        thread.start();
    }

    public void wake() {
        if (signal.availablePermits() == 0) {
            signal.release();
        }
    }

    private void run() {
        try {
            do {
                // Each round starts with the first broker, so the agent returns to that broker after the next outage.
                for (Broker broker : access.brokers()) {
                    if (stop.getCount() == 0 || attempt(broker)) {
                        break;
                    }
                }
            } while (!stop.await(backoff.next(), TimeUnit.NANOSECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns whether the session lasted {@link #STEADY}, not counting the time taken to notice a silent broker. */
    private boolean attempt(Broker broker) throws InterruptedException {
        long start = System.nanoTime();
        try (Session session = Session.open(broker, access, identity, handler, this::wake)) {
            up = true;
            handler.connected(session);
            log.changed(Level.INFO, "connected to " + broker);
            while (stop.getCount() > 0) {
                session.check();
                signal.tryAcquire(handler.serve(session), TimeUnit.NANOSECONDS);
            }
            handler.leaving(session);
            session.disconnect();
        } catch (BrokerException e) {
            if (stop.getCount() > 0) {
                log.warn(String.valueOf(e.getMessage()));
            }
            handler.down(broker, e);
            start += e.isSilence() ? TimeUnit.SECONDS.toNanos(3L * access.keepAliveSeconds()) : 0;
        }
        boolean steady = up && System.nanoTime() - start > STEADY;
        up = false;
        if (steady) {
            backoff.reset();
        }
        return steady;
    }

    /** Begins to leave, without waiting. */
    public void stop() {
        if (stop.getCount() > 0) {
            stopBy = System.nanoTime() + GOODBYE.toNanos();
            stop.countDown();
            wake();
        }
    }

    /** Leaves, and waits a few seconds at most. A broker that misses the goodbye still has the will. */
    @Override
    public void close() {
        stop();
        try {
            if (up) {
                thread.join(Duration.ofNanos(stopBy - System.nanoTime()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // An attempt still under way would take the broker's session from the next connection with this id.
        thread.interrupt();
    }
}
