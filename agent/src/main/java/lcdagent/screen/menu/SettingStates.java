package lcdagent.screen.menu;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import lcdagent.screen.pages.Now;
import lcdagent.screen.pages.Resolver;
import lcdagent.screen.readings.Reading;

/** What each setting is reported to be, and whether the answer to a change is still awaited. */
final class SettingStates {
    private static final long PATIENCE = TimeUnit.SECONDS.toNanos(10);

    private record Sent(int position, Reading before, long deadline) {}

    private final Map<MenuItem.Setting, Sent> awaited = new HashMap<>();

    /** For the settings that no reading reports. */
    private final Map<MenuItem.Setting, Reading> lastSent = new HashMap<>();

    /** Keeps what is known of the settings that are still among these items. */
    void takeOver(SettingStates old, List<MenuItem> items) {
        for (MenuItem item : items) {
            if (item instanceof MenuItem.Submenu submenu) {
                takeOver(old, submenu.items());
            } else if (item instanceof MenuItem.Setting setting) {
                lastSent.compute(setting, (_, _) -> old.lastSent.get(setting));
                awaited.compute(setting, (_, _) -> old.awaited.get(setting));
            }
        }
    }

    Reading reported(MenuItem.Setting setting, Resolver resolver) {
        return setting.value() == null
                ? lastSent.getOrDefault(setting, Reading.MISSING)
                : resolver.reading(setting.value());
    }

    /** Where in its range it stands. A map may turn a device's word into one of the range's, or the other way. */
    int position(MenuItem.Setting setting, Resolver resolver) {
        Reading reading = reported(setting, resolver);
        Range range = setting.range();
        int position = range.nearest(reading);
        if (setting.value() == null || reading.matches(range.payload(position))) {
            return position;
        }
        Reading unmapped = resolver.unmapped(setting.value());
        int unmappedPosition = range.nearest(unmapped);
        // A lock takes UNLOCK but reports UNLOCKED, so only its map can tell that this is off.
        boolean mapDecides = range instanceof Range.Switch
                && (reading.matches("ON") || reading.matches("OFF"))
                && !unmapped.matches(range.payload(unmappedPosition));
        return mapDecides ? position : unmappedPosition;
    }

    void sent(MenuItem.Setting setting, int position, Resolver resolver, long now) {
        if (setting.value() == null) {
            lastSent.put(setting, Reading.of(setting.range().payload(position)));
        } else {
            awaited.put(setting, new Sent(position, reported(setting, resolver), now + PATIENCE));
        }
    }

    /** Any other reading is an answer, since a device may round or refuse what it was sent. Returns the next deadline. */
    long review(Resolver resolver, long now) {
        awaited.entrySet().removeIf(entry -> {
            Reading reading = reported(entry.getKey(), resolver);
            Sent sent = entry.getValue();
            return !reading.equals(sent.before()) || isAt(entry.getKey(), sent.position(), resolver);
        });
        return awaited.values().stream()
                .mapToLong(Sent::deadline)
                .filter(time -> time > now)
                .min()
                .orElse(Now.NEVER);
    }

    /** Whether the reading is this position's payload, before or after the map. */
    private boolean isAt(MenuItem.Setting setting, int position, Resolver resolver) {
        String payload = setting.range().payload(position);
        return reported(setting, resolver).matches(payload)
                || (setting.value() != null
                        && resolver.unmapped(setting.value()).matches(payload));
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
