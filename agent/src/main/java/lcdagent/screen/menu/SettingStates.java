package lcdagent.screen.menu;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.pages.Moment;
import lcdagent.screen.pages.Now;
import lcdagent.screen.readings.Reading;

/** What each setting is reported to be, and whether the answer to a change is still awaited. */
final class SettingStates {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);

    private record Sent(int position, Reading before, long deadline) {}

    private final Map<MenuItem.Setting, Sent> awaited = new HashMap<>();

    /** For the settings that no reading reports. */
    private final Map<MenuItem.Setting, Reading> lastSent = new HashMap<>();

    Reading reported(MenuItem.Setting setting, Moment moment) {
        return setting.value() == null
                ? lastSent.getOrDefault(setting, Reading.MISSING)
                : moment.reading(setting.value());
    }

    /** Where in its range it stands. A map may turn a device's word into one of the range's, or the other way. */
    int position(MenuItem.Setting setting, Moment moment) {
        Reading reading = reported(setting, moment);
        Range range = setting.range();
        int position = range.nearest(reading);
        if (setting.value() == null || reading.matches(range.payload(position))) {
            return position;
        }
        Reading unmapped = moment.unmapped(setting.value());
        int unmappedPosition = range.nearest(unmapped);
        // A lock takes UNLOCK but reports UNLOCKED, so only its map can tell that this is off.
        boolean mapDecides = range instanceof Range.Switch
                && (reading.matches("ON") || reading.matches("OFF"))
                && !unmapped.matches(range.payload(unmappedPosition));
        return mapDecides ? position : unmappedPosition;
    }

    void sent(MenuItem.Setting setting, int position, Moment moment, long now) {
        if (setting.value() == null) {
            lastSent.put(setting, Reading.of(setting.range().payload(position)));
        } else {
            awaited.put(setting, new Sent(position, reported(setting, moment), now + PATIENCE));
        }
    }

    /** Any other reading is an answer, since a device may round or refuse what it was sent. Returns the next deadline. */
    long review(Moment moment, long now) {
        awaited.entrySet().removeIf(entry -> {
            Reading reading = reported(entry.getKey(), moment);
            Sent sent = entry.getValue();
            return !reading.equals(sent.before()) || isAt(entry.getKey(), sent.position(), moment);
        });
        return awaited.values().stream()
                .mapToLong(Sent::deadline)
                .filter(time -> time > now)
                .min()
                .orElse(Now.NEVER);
    }

    /** Whether the reading is this position's payload, before or after the map. */
    private boolean isAt(MenuItem.Setting setting, int position, Moment moment) {
        String payload = setting.range().payload(position);
        return reported(setting, moment).matches(payload)
                || (setting.value() != null && moment.unmapped(setting.value()).matches(payload));
    }

    /** A * while an answer is awaited, and a ! once it is overdue. */
    String mark(MenuItem.Setting setting, long now) {
        Sent sent = awaited.get(setting);
        return sent == null ? "" : now < sent.deadline() ? "*" : "!";
    }

    void stopWaiting() {
        awaited.clear();
    }
}
