package lcdagent.screen.menu;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Reading;
import lcdagent.screen.values.Resolver;
import lcdagent.time.Now;

/** Tracks the present value of each menu setting, and whether the device has yet to confirm a change. */
final class SettingStates {
    private static final long ANSWER_TIMEOUT = TimeUnit.SECONDS.toNanos(10);
    private static final int MOST_REMEMBERED = 16;

    private record Sent(Request request, Reading value, Reading before, long deadline) {}

    private final Map<MenuItem.Setting, Sent> awaited = new HashMap<>();

    /**
     * The values recently sent by each menu setting that has no reading to report its state, newest last. If the newest
     * request fails, the setting shows the value before it.
     */
    private final Map<MenuItem.Setting, Deque<Sent>> lastSent = new HashMap<>();

    /** Forgets what was sent for every setting that is not among these items. */
    void keepOnly(Set<MenuItem> items) {
        lastSent.keySet().retainAll(items);
    }

    Reading reported(MenuItem.Setting setting, Resolver resolver) {
        if (setting.value() != null) {
            return resolver.reading(setting.value());
        }
        Deque<Sent> sent = lastSent.get(setting);
        return sent == null || sent.isEmpty() ? Reading.MISSING : sent.getLast().value();
    }

    /**
     * Returns the position of a menu setting's present value among its options. The reading is tried both before and
     * after the value's {@code map}, since the options may use either form.
     */
    int position(MenuItem.Setting setting, Range range, Resolver resolver) {
        Reading reading = reported(setting, resolver);
        int position = range.nearest(reading);
        if (setting.value() == null || reading.matches(range.value(position).text())) {
            return position;
        }
        Reading unmapped = resolver.unmapped(setting.value());
        int unmappedPosition = range.nearest(unmapped);
        // The mapped reading decides for a lock, say, which takes the command UNLOCK but reports UNLOCKED.
        boolean mapDecides = range instanceof Range.Switch toggle
                && (reading.matches("ON")
                        || reading.matches("OFF")
                        || (toggle.understands(reading) && !toggle.understands(unmapped)))
                && !unmapped.matches(range.value(unmappedPosition).text());
        return mapDecides ? position : unmappedPosition;
    }

    /** Returns whether a menu switch can tell on from off in its reading, before or after the value's {@code map}. */
    boolean isOnOrOff(MenuItem.Setting setting, Range.Switch range, Resolver resolver) {
        return range.understands(reported(setting, resolver))
                || (setting.value() != null && range.understands(resolver.unmapped(setting.value())));
    }

    void sent(MenuItem.Setting setting, Reading value, Request request, Resolver resolver, long now) {
        Sent sent = new Sent(request, value, reported(setting, resolver), now + ANSWER_TIMEOUT);
        if (setting.value() != null) {
            awaited.put(setting, sent);
            return;
        }
        Deque<Sent> recent = lastSent.computeIfAbsent(setting, _ -> new ArrayDeque<>());
        recent.addLast(sent);
        if (recent.size() > MOST_REMEMBERED) {
            recent.removeFirst();
        }
    }

    // Requests are compared by identity, since an equal request may have succeeded.
    @SuppressWarnings("ReferenceEquality")
    void failed(Request request) {
        awaited.values().removeIf(sent -> sent.request() == request);
        lastSent.values().forEach(recent -> recent.removeIf(sent -> sent.request() == request));
    }

    /**
     * Stops waiting for each menu setting whose device has answered, and returns the next deadline for an answer. Any
     * change of the reading counts as an answer, since a device may round or refuse the value that it was sent.
     */
    long review(Resolver resolver, long now) {
        awaited.entrySet().removeIf(entry -> {
            Reading reading = reported(entry.getKey(), resolver);
            Sent sent = entry.getValue();
            return !reading.equals(sent.before()) || isAt(entry.getKey(), sent.value(), resolver);
        });
        return awaited.values().stream()
                .mapToLong(Sent::deadline)
                .filter(time -> time > now)
                .min()
                .orElse(Now.NEVER);
    }

    /** Returns whether a menu setting's reading equals this option, before or after the value's {@code map}. */
    boolean isAt(MenuItem.Setting setting, Reading value, Resolver resolver) {
        return reported(setting, resolver).matches(value.text())
                || (setting.value() != null
                        && resolver.unmapped(setting.value()).matches(value.text()));
    }

    /** Returns the mark beside a menu setting: "*" while the device's answer is awaited, and "!" once it is overdue. */
    String mark(MenuItem.Setting setting, long now) {
        Sent sent = awaited.get(setting);
        return sent == null ? "" : now < sent.deadline() ? "*" : "!";
    }

    void stopWaiting() {
        awaited.clear();
    }
}
