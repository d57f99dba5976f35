package lcdagent.platform;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Catches SIGHUP, which would otherwise end the process. */
public final class Hangups {
    private final Semaphore signals = new Semaphore(0);

    /** Uses sun.misc.Signal by reflection, since javac's warning about that class cannot be turned off. */
    public Hangups() {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle release =
                    MethodHandles.publicLookup().bind(signals, "release", MethodType.methodType(void.class));
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            MethodHandleProxies.asInterfaceInstance(
                                    handler, MethodHandles.dropArguments(release, 0, signal)));
        } catch (ReflectiveOperationException e) {
            LoggerFactory.getLogger(Hangups.class)
                    .warn("This Java cannot catch SIGHUP, so restart the agent to change its configuration.");
        }
    }

    /** Returns whether a SIGHUP came since the last call, waiting this long for one. */
    public boolean await(Duration time) throws InterruptedException {
        boolean came = signals.tryAcquire(time.toNanos(), TimeUnit.NANOSECONDS);
        return signals.drainPermits() > 0 || came;
    }
}
