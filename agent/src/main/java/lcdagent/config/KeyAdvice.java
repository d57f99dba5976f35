package lcdagent.config;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What to write in place of a key that is not known. */
final class KeyAdvice {
    /** Keys that other programs have, or that belong elsewhere, in a mapping that allows the key {@code beside}. */
    private record Habit(String keys, String beside, String fix) {}

    private static final String BROKER = "broker|host|hostname|server|address|ip|port|uri";
    private static final String SIZE = "cols|columns|rows|width|height|dimensions|geometry";
    private static final String DATA = "d[0-7]|db[0-7]|data_pins|pins_data";
    private static final List<Habit> HABITS = List.of(
            new Habit(BROKER, "url", "the host and the port go in the URL, as in url: mqtt://broker.local:1883"),
            new Habit("tls|ssl|use_tls|use_ssl", "url", "for TLS, start the url with mqtts://"),
            new Habit("user|login", "username", "write username"),
            new Habit("pass|pwd|pw", "password", "write password"),
            new Habit("topic|base_topic|topic_prefix", "prefix", "topics start with prefix, and then a display's id"),
            new Habit("client_id", "prefix", "remove it, as each display makes its own from its id"),
            new Habit(
                    BROKER + "|url|username|password",
                    "mqtt",
                    "the broker goes under mqtt, as in mqtt: {url: mqtt://broker.local:1883}"),
            new Habit(
                    SIZE + "|lcd|id|size|gpio|i2c|values|pages|glyphs|backlight|buttons|encoder|menu",
                    "displays",
                    "this belongs to a display, so indent it under one in displays"),
            new Habit(SIZE, "size", "give the columns and the rows together, as in size: 20x4"),
            new Habit(
                    "lines|text",
                    "size",
                    "what to show goes under pages, as in pages: {main: {lines: [Hello]}}, and the number of rows in size: 20x4"),
            new Habit("name", "size", "write id"),
            new Habit("charmap", "rom", "write rom"),
            new Habit(
                    "address|bus|port|board|i2c_\\w+",
                    "i2c",
                    "this goes under i2c, as in i2c: {bus: 1, address: 0x27}"),
            new Habit(
                    "rs|rw|e|en|data|pins|" + DATA,
                    "gpio",
                    "pins go under gpio, as in gpio: {rs: 25, e: 24, data: [23, 17, 18, 22]}"),
            new Habit(DATA, "data", "list the data pins in order, as in data: [23, 17, 18, 22] for D4 to D7"),
            new Habit("en|enable|enable_pin|pin_e", "e", "write e"),
            new Habit("rs_pin|pin_rs", "rs", "write rs"),
            new Habit("rw_pin|pin_rw", "rw", "write rw"),
            new Habit("port", "bus", "write bus"),
            new Habit("addr", "address", "write address"),
            new Habit("language", "locale", "write locale"),
            new Habit("state_topic", "topic", "write topic"),
            new Habit("template", "value_template", "write value_template"),
            new Habit("key|path|json_path|attribute", "field", "write field"),
            new Habit("expire_after|timeout", "stale_after", "write stale_after"),
            new Habit("round|precision|suggested_display_precision", "decimals", "write decimals"),
            new Habit("unit|unit_of_measurement", "field", "the unit goes in the page, as in \"{temp}°C\""),
            new Habit("payload_on|payload_off", "map", "give the words in map, as in map: {1: ON, 0: OFF}"),
            new Habit("pin|gpio", "line", "write line"),
            new Habit("long|long_press", "hold", "write hold"),
            new Habit("name|title|text", "label", "write label"),
            new Habit("items|submenu", "label", "write menu"),
            new Habit("state_topic", "label", "add that topic under values, and give its name as value"),
            new Habit("type|topic|command_topic", "label", "the kind of item holds its topic, as in switch: lamp/set"),
            new Habit("value", "label", "to show a reading, put it in the label, as in \"Inside {temp}\""),
            new Habit("topic", "publish", "write publish"));

    private KeyAdvice() {}

    /** The fix, which ends with the keys that are allowed. */
    static String of(String given, List<String> keys) {
        String key = given.toLowerCase(Locale.ROOT).replace('-', '_');
        Optional<String> habit = HABITS.stream()
                .filter(it -> keys.contains(it.beside()) && key.matches(it.keys()))
                .map(it -> it.fix() + ". T")
                .findFirst();
        return habit.or(() -> keys.stream()
                                .filter(known -> alike(known, key))
                                .map(known -> "did you mean " + known + "? T")
                                .findFirst())
                        .orElse("t")
                + "he keys here are " + String.join(", ", keys);
    }

    /** The same but for case, punctuation, or two letters in one place. */
    private static boolean alike(String known, String given) {
        String a = known.replace("_", "");
        String b = given.replaceAll("[^a-z0-9]", "");
        int shorter = Math.min(a.length(), b.length());
        int same = 0;
        while (same < shorter && a.charAt(same) == b.charAt(same)) {
            same++;
        }
        for (int back = 1; same < shorter && a.charAt(a.length() - back) == b.charAt(b.length() - back); back++) {
            same++;
        }
        return a.equals(b) || (same >= 2 && Math.max(a.length(), b.length()) - same <= 2);
    }
}
