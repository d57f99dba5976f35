package lcdagent.daemon;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the manual promises of the display in {@link #keys}, worked out with none of the product's code. Times are true
 * milliseconds, whatever the display's clock says.
 *
 * @param sensors by value, for those that have had a message
 */
record DisplayModel(Durable<Map<String, Sensor>> sensors, Durable<Sent> sent, long litUntil) {
    static final DisplayModel NEW = new DisplayModel(Durable.of(Map.of()), Durable.of(new Sent("", "", "", 0)), 0);

    private static final long STALE = 90_000;
    private static final long NOTE_LIFETIME = 50_000;
    private static final long LIT = 40_000;
    private static final long SAVED_SOON = 32_000;
    private static final long SAVED_AT_LEISURE = 1_202_000;

    /** The twin is a second value on the door's topic, which reloads add and remove. */
    static String keys(boolean twin) {
        return """
                values:
                  door: door
                  leak: leak
                  temp: {topic: temp, stale_after: 90}
                  weather: {url: "http://localhost/weather", every: 1h}
                  printer: {url: "http://localhost/printer", every: 60}
                  quota: {command: quota, every: 5m}
                  volume: {command: volume, every: 50}
                  %s
                pages:
                  main: ["{door} %s", "{temp} {{ age('temp') }}", {spark: "{temp}", min: 1, max: 8}]
                  alarm: {text: LEAK, when: "{{ leak }}", priority: 2}
                backlight: {timeout: 40}
                buttons:
                  tell: {line: 5, press: {publish: told, payload: "{door}"}}
                  json: {line: 6, press: {publish: told, payload: {is: "{{ door }}"}}, when_dark: act}
                  up: {line: 13, press: {publish: amp, payload: up}, repeat: true, when_dark: act}
                  stop: {line: 19, press: {run: stop}}
                encoder: {a: 20, b: 21, clockwise: {run: louder}}
                """.formatted(twin ? "twin: door" : "", twin ? "{twin}" : "");
    }

    /** @param replayed the last reading that came as a replay */
    record Sensor(String latest, long arrival, String replayed, List<String> history) {
        static final Sensor NONE = new Sensor("--", Long.MAX_VALUE, "", List.of());

        boolean isStale(long now) {
            return now - arrival >= STALE;
        }
    }

    /** @param retainedLine the line that the broker retained when the display last heard of it */
    record Sent(String line, String retainedLine, String note, long noteExpires) {}

    /** Something that is saved, and the earlier states that a power cut may bring back, each until a deadline. */
    record Durable<T>(T state, Map<T, Long> earlier) {
        static <T> Durable<T> of(T state) {
            return new Durable<>(state, Map.of());
        }

        Durable<T> then(T next, long now, long savedWithin) {
            Map<T, Long> all = new HashMap<>(earlier);
            all.put(state, Long.MAX_VALUE);
            all.replaceAll((_, deadline) -> Math.min(deadline, now + savedWithin));
            all.values().removeIf(deadline -> deadline < now);
            return new Durable<>(next, all);
        }

        Stream<T> onDisk(long now) {
            return Stream.concat(Stream.of(state), earlier.keySet().stream().filter(old -> earlier.get(old) >= now));
        }
    }

    private static boolean isOn(String text) {
        return text.equals("true") || text.equals("1");
    }

    private Sensor sensor(String value) {
        return sensors.state().getOrDefault(value, Sensor.NONE);
    }

    boolean hasHeard(String value) {
        return sensors.state().containsKey(value);
    }

    DisplayModel reading(String value, String payload, boolean replay, long now) {
        Sensor old = sensor(value);
        String text = payload.equals("unavailable") ? "--" : payload;
        boolean repeats = text.equals(old.latest())
                || (value.equals("temp") && old.isStale(now) && !text.equals("--") && text.equals(old.replayed()));
        if (replay && repeats && hasHeard(value)) {
            return this;
        }
        List<String> history = new ArrayList<>(old.history());
        history.add(text);
        Map<String, Sensor> next = new HashMap<>(sensors.state());
        next.put(
                value,
                new Sensor(
                        text,
                        now,
                        replay ? text : old.replayed(),
                        history.subList(Math.max(0, history.size() - 20), history.size())));
        boolean flipsAlarm = value.equals("leak") && isOn(text) != isOn(old.latest());
        return new DisplayModel(sensors.then(next, now, flipsAlarm ? SAVED_SOON : SAVED_AT_LEISURE), sent, litUntil);
    }

    DisplayModel without(String value, long now) {
        Map<String, Sensor> next = new HashMap<>(sensors.state());
        next.remove(value);
        return new DisplayModel(sensors.then(next, now, SAVED_AT_LEISURE), sent, litUntil);
    }

    /** Each line is different from all before. */
    DisplayModel line(String text, boolean retained, long now) {
        Sent old = sent.state();
        return retained && text.equals(old.retainedLine())
                ? this
                : sent(new Sent(text, retained ? text : old.retainedLine(), old.note(), old.noteExpires()), true, now);
    }

    /** Each note is different from all before. An empty one deletes the page. */
    DisplayModel note(String text, long now) {
        Sent old = sent.state();
        boolean visible = !text.isEmpty() || old.noteExpires() > now;
        return sent(
                new Sent(old.line(), old.retainedLine(), text, text.isEmpty() ? 0 : now + NOTE_LIFETIME), visible, now);
    }

    private DisplayModel sent(Sent next, boolean lights, long now) {
        return new DisplayModel(sensors, sent.then(next, now, SAVED_SOON), lights ? now + LIT : litUntil);
    }

    DisplayModel lit(long now) {
        return new DisplayModel(sensors, sent, now + LIT);
    }

    DisplayModel stopped() {
        return new DisplayModel(Durable.of(sensors.state()), Durable.of(sent.state()), 0);
    }

    /** Every state that the disk may hold. */
    Stream<DisplayModel> cut(long now) {
        return sensors.onDisk(now)
                .flatMap(known -> sent.onDisk(now).map(it -> new DisplayModel(Durable.of(known), Durable.of(it), 0)));
    }

    boolean isLit(long now) {
        return now < litUntil;
    }

    /** What the button publishes, if it is connected. */
    List<String> told(String button, long now) {
        String door = sensor("door").latest();
        if (door.equals("--")) {
            return List.of();
        } else if (button.equals("json")) {
            return List.of("told {\"is\":\"" + door + "\"}");
        }
        return isLit(now) ? List.of("told " + door) : List.of();
    }

    /** What the knob runs, connected or not. */
    List<String> ran(int clicks, long now) {
        return Collections.nCopies(isLit(now) ? clicks : clicks - 1, "run louder");
    }

    String status(String value, long now) {
        if (!hasHeard(value)) {
            return "waiting";
        } else if (sensor(value).latest().equals("--")) {
            return "missing";
        }
        return value.equals("temp") && sensor(value).isStale(now) ? "stale" : "ok";
    }

    List<String> rows(boolean twin, long now) {
        if (isOn(sensor("leak").latest())) {
            return List.of("LEAK", "", "", "");
        } else if (sent.state().noteExpires() > now) {
            return List.of(sent.state().note(), "", "", "");
        }
        Sensor temp = sensor("temp");
        String age = temp.latest().equals("--") ? "--" : String.valueOf((now - temp.arrival()) / 1000);
        String spark = temp.history().stream()
                .map(text -> text.equals("--") ? " " : String.valueOf("▁▂▃▄▅▆▇█".charAt(Integer.parseInt(text) - 1)))
                .collect(Collectors.joining());
        return List.of(
                sensor("door").latest() + (twin ? " " + sensor("twin").latest() : ""),
                (temp.isStale(now) ? "--" : temp.latest()) + " " + age,
                temp.isStale(now) || spark.isBlank() ? "--" : spark.stripTrailing(),
                sent.state().line());
    }
}
