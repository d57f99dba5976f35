package lcdagent.config.parsing;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.retained.Delivery;
import lcdagent.net.Secret;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Readings;

/** The value types, such as flags, times and paths, that configuration keys in several sections share. */
public final class Types {
    static final int YEAR_SECONDS = 31_536_000;
    public static final String TIMES = "seconds such as 10 or 0.5, or a time such as 500ms, 5m or 1h30m";

    public static final Type<String> TEXT = scalar("text", Entry::text);

    public static final Type<Boolean> FLAG = Type.of(
            new Shape.Flag(),
            entry -> Spellings.flag(entry.text()).orElseThrow(() -> entry.errorExpecting("true or false")));

    public static final Type<Integer> PIN = Type.of(
            new Shape.Range("a GPIO number", 0, 1023), entry -> whole(0, 1023).read(entry.spelled(Spellings::pin)));

    public static final Type<String> TOPIC = scalar("a topic", entry -> {
        String topic = entry.text();
        if (topic.isEmpty()
                || topic.length() > 1024
                || topic.contains("+")
                || topic.contains("#")
                || !Access.canSend(topic)) {
            throw entry.errorExpecting("one whole topic, with no + or # and no emoji");
        } else if (!entry.context().hasBroker) {
            throw entry.error("a topic needs a broker; add mqtt: {url: mqtt://localhost} at the top of the file");
        }
        return topic;
    });

    /**
     * An MQTT topic that the agent publishes to. The topic must be fixed text, so that no reading can redirect a
     * message.
     */
    public static final Type<String> PUBLISH_TOPIC = TOPIC.then((entry, topic) -> {
        if (topic.contains("{") || topic.startsWith("$")) {
            throw entry.errorExpecting(
                    "a fixed topic that does not start with $, since no reading may choose where to publish");
        }
        return topic;
    });

    public static final Type<Path> PATH =
            scalar("a path", entry -> entry.context().environment.path(entry));

    /**
     * The path of a readable file, or the name of a systemd credential. A reload compares the file's content, and so
     * notices a renewed certificate.
     */
    public static final Type<Path> PRIVATE_FILE = scalar("a file", entry -> {
                Path file = entry.context().environment.credential(entry.text()).orElse(PATH.read(entry));
                UserFiles.read(file);
                return file;
            })
            .comparedBy(file -> Delivery.digest(UserFiles.read(file)));

    /** A secret, such as a password, that is read from the first line of a file or of a systemd credential. */
    public static final Type<Secret> SECRET_FILE = PRIVATE_FILE.map(Secret::read);

    private Types() {}

    /** Returns the type of a key that holds a single value. The manual describes the value with the given words. */
    public static <T> Type<T> scalar(String words, Function<Entry, T> reader, String... examples) {
        return Type.of(new Shape.Text(words, List.of(examples)), reader);
    }

    /**
     * Returns the type of a text that is used exactly as written, and gets a warning if it looks like {@code $VARIABLE}
     * or a template. The warning never quotes the text, which may be a password.
     */
    public static Type<String> literal(String fix) {
        return scalar("text", entry -> {
            if (entry.text().matches("(?s).*\\$\\{.+}.*|\\$[A-Z_][A-Z0-9_]+(/.*)?|\\{\\{.+}}|!secret .+")) {
                entry.warn("variables and secrets are not filled in, so this is used as it is written; " + fix);
            }
            return entry.text();
        });
    }

    /**
     * Returns the type of a whole number within limits, written in decimal or in hex such as {@code 0x27}. Negative
     * numbers are not supported.
     */
    public static Type<Integer> whole(int least, int most) {
        String words = "a whole number from " + least + " to " + most;
        return Type.of(new Shape.Range(words, least, most), entry -> {
            String text = entry.text().strip().toLowerCase(Locale.ROOT);
            long value = text.matches("0x[0-9a-f]{1,8}")
                    ? Long.decode(text)
                    : text.matches("[0-9]{1,10}") ? Long.parseLong(text) : -1;
            if (value < least || value > most) {
                throw entry.errorExpecting(words);
            }
            return (int) value;
        });
    }

    public static Type<Double> number(double least, double most, String unit) {
        String words = unit + " from " + plain(least) + " to " + plain(most);
        return Type.of(new Shape.Range(words, least, most), entry -> {
            double value = Readings.number(entry.text()).orElse(Double.NaN);
            if (!(value >= least && value <= most) || entry.text().contains("%")) {
                throw entry.errorExpecting("a plain number of " + words);
            }
            return value;
        });
    }

    /** Returns the type of a duration of at most a year, written in seconds or with units such as {@code 5m}. */
    public static Type<Duration> time(double least) {
        return time(least, YEAR_SECONDS);
    }

    public static Type<Duration> time(double least, double most) {
        String words = "a time" + (least > 0 ? " from " + plain(least) + " s" : "")
                + (most < YEAR_SECONDS ? " up to " + plain(most) + " s" : "");
        return Type.of(new Shape.Range(words, least, most), entry -> {
            Entry time = entry.spelled(Spellings::seconds);
            if (Readings.number(time.text()).isEmpty()) {
                throw entry.errorExpecting(TIMES);
            }
            return Duration.ofNanos(Math.round(number(least, most, "seconds").read(time) * 1e9));
        });
    }

    /**
     * Returns the type of a choice among fixed options, each named by its {@code toString}. Case and variant spellings
     * are ignored.
     */
    public static <T> Type<T> choice(Collection<T> choices) {
        return choice(choices, Object::toString);
    }

    /** Returns the type of a choice among an enum's constants, each named in lower case. */
    public static <E extends Enum<E>> Type<E> choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()), it -> it.name().toLowerCase(Locale.ROOT));
    }

    public static <T> Type<T> choice(Collection<T> choices, Function<T, String> word) {
        List<String> words = choices.stream().map(word).toList();
        return Type.of(new Shape.Choice(words), entry -> {
            String text = Spellings.word(entry.text());
            return choices.stream()
                    .filter(choice -> Spellings.word(word.apply(choice)).equals(text))
                    .findFirst()
                    .orElseThrow(() -> entry.errorExpecting("one of " + String.join(", ", words)));
        });
    }

    public static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
