package lcdagent.protocol;

import java.util.regex.Pattern;

/** The topics of one display, or of one group. */
public record Topics(String prefix, String id) {
    public static final String DEFAULT_PREFIX = "lcd";
    public static final String ONLINE = "online";
    public static final String OFFLINE = "offline";

    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    public Topics {
        checkPrefix(prefix);
        if (!isId(id)) {
            throw new Refusal(
                    Text.quote(id) + " cannot be an id; use up to 64 of the letters A-Z and a-z, digits, _ and -");
        }
    }

    /** The topics under the default prefix. */
    public static Topics of(String id) {
        return new Topics(DEFAULT_PREFIX, id);
    }

    public static boolean isId(String id) {
        return ID.matcher(id).matches();
    }

    /** Returns the prefix, or throws a {@link Refusal} if topics cannot start with it. */
    public static String checkPrefix(String prefix) {
        if (prefix.length() > 128 || !prefix.matches("[\\p{L}\\p{N}_.-]+(/[\\p{L}\\p{N}_.-]+)*")) {
            throw new Refusal(Text.quote(prefix)
                    + " cannot be a prefix; use letters, digits, _ . and -, with / only between levels");
        }
        return prefix;
    }

    /** The message that gives this display a command. */
    public Message message(Command command) {
        Message message = Codec.encode(command);
        return new Message(set(message.topic()), message.payload());
    }

    /** A topic under {@code set/}. With {@code #}, the filter for all of them. */
    public String set(String rest) {
        return under("set/" + rest);
    }

    public String availability() {
        return under("availability");
    }

    public String status() {
        return under("status");
    }

    public String screen() {
        return under("screen");
    }

    public String image() {
        return under("image");
    }

    public String telemetry() {
        return under("telemetry");
    }

    public String result() {
        return under("result");
    }

    public String button() {
        return under("button");
    }

    /** Any topic or filter under this display's own. */
    public String under(String rest) {
        return prefix + "/" + id + "/" + rest;
    }
}
