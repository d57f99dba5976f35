package lcdagent.sources.homeassistant;

import java.util.Optional;
import java.util.regex.Pattern;
import lcdagent.net.Secret;

/**
 * Extracts Home Assistant's access token from text that the user pasted. Stray characters are forgiven, because each
 * failed login counts towards Home Assistant banning this machine.
 */
public final class Tokens {
    /**
     * Matches what may be copied along with a token but is never part of one: quotes, any kind of space, and invisible
     * characters.
     */
    private static final Pattern WRAPPING = Pattern.compile("[\"'`\\p{Pi}\\p{Pf}\\s\\p{Z}\\p{Cf}]+");

    private static final Pattern HEADER = Pattern.compile("(?i)^(Authorization: ?)?Bearer ");

    private Tokens() {}

    /**
     * Returns the token on the first line that is not blank, without any quotes, spaces or "Authorization: Bearer" that
     * were copied along with the token.
     */
    public static Optional<Secret> find(String pasted) {
        return pasted.lines()
                .map(line -> WRAPPING.matcher(line).replaceAll(" ").strip())
                .map(line -> HEADER.matcher(line).replaceFirst("").replace(" ", ""))
                .filter(line -> !line.isEmpty())
                .findFirst()
                .map(Secret::new);
    }

    /**
     * Returns a warning if the token has a character that Home Assistant's tokens never have. The warning does not
     * quote the token.
     */
    public static Optional<String> warningAbout(Secret token) {
        return token.reveal().matches("[\\w.~+/-]+=*")
                ? Optional.empty()
                : Optional.of("the token has a character other than letters, digits, dots, - and _;"
                        + " copy the whole token again, and nothing else");
    }
}
