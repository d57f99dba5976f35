package lcdagent.sources.homeassistant;

import java.util.Optional;
import java.util.regex.Pattern;
import lcdagent.net.Secret;

/** Finds a token in what was pasted. A wrong login counts towards a ban, so it is worth being lenient. */
public final class Tokens {
    /** Quotes, spaces of every kind and invisible characters, none of which a token has. */
    private static final Pattern WRAPPING = Pattern.compile("[\"'`\\p{Pi}\\p{Pf}\\s\\p{Z}\\p{Cf}]+");

    private static final Pattern HEADER = Pattern.compile("(?i)^(Authorization: ?)?Bearer ");

    private Tokens() {}

    /** The first line that holds anything, without what came along from a web page or an example of a request. */
    public static Optional<Secret> find(String pasted) {
        return pasted.lines()
                .map(line -> WRAPPING.matcher(line).replaceAll(" ").strip())
                .map(line -> HEADER.matcher(line).replaceFirst("").replace(" ", ""))
                .filter(line -> !line.isEmpty())
                .findFirst()
                .map(Secret::new);
    }

    /** Why Home Assistant is likely to refuse this token, in words that do not repeat it. */
    public static Optional<String> warningAbout(Secret token) {
        return token.reveal().matches("[\\w.~+/-]+=*")
                ? Optional.empty()
                : Optional.of("the token has a character other than letters, digits, dots, - and _;"
                        + " copy the whole token again, and nothing else");
    }
}
