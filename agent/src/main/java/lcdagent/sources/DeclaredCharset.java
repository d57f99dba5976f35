package lcdagent.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/**
 * Converts a web server's answer to UTF-8. The original character set is taken from the Content-Type header, or else
 * from a declaration in the XML or HTML itself.
 */
final class DeclaredCharset {
    private static final String NAME = "\\s*=\\s*[\"']?(\\w[\\w.:-]*)";
    private static final Pattern IN_HEADER = Pattern.compile("(?i);\\s*charset" + NAME);
    private static final Pattern IN_DOCUMENT =
            Pattern.compile("(?i)(?:^\\s*<\\?xml[^>]*\\sencoding|<meta\\s[^>]*charset)" + NAME);

    /**
     * How many bytes at the start of a document are searched for its character set. HTML must declare the set within
     * this many.
     */
    private static final int HEAD = 1024;

    /**
     * The character sets whose declaration is ignored, because servers declare them by default, right or wrong. {@link
     * Text#decode} reads all three without being told, and also their usual mixtures.
     */
    private static final Set<Charset> DEFAULTS = Set.of(UTF_8, ISO_8859_1, US_ASCII);

    private DeclaredCharset() {}

    /**
     * Converts a payload from its declared character set to UTF-8. A payload that is already valid UTF-8 is left alone,
     * since a wrong declaration is far likelier than other text being valid UTF-8 by chance.
     */
    static byte[] toUtf8(byte[] payload, @Nullable String contentType) {
        String head = new String(payload, 0, Math.min(payload.length, HEAD), ISO_8859_1);
        return find(IN_HEADER, String.valueOf(contentType))
                .or(() -> find(IN_DOCUMENT, head))
                .filter(charset -> !Text.isUnicode(payload) || onlyPassesForUtf8(charset, head))
                .map(charset -> new String(payload, charset).getBytes(UTF_8))
                .orElse(payload);
    }

    private static Optional<Charset> find(Pattern declaration, String text) {
        Matcher name = declaration.matcher(text);
        return Optional.ofNullable(name.find() ? Charset.forName(name.group(1), null) : null)
                .filter(charset -> !DEFAULTS.contains(charset));
    }

    /**
     * Returns whether text that is valid as UTF-8 is really UTF-16, UTF-32 or ISO 2022, as it was declared to be. Text
     * in those character sets is recognised by the control bytes in it.
     */
    private static boolean onlyPassesForUtf8(Charset charset, String head) {
        return charset.name().matches("UTF-(16|32).*|ISO-2022.*")
                && head.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
    }
}
