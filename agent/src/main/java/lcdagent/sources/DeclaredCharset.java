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

/** Turns a payload into UTF-8 from the character set that its Content-Type, or else its XML or HTML, declares. */
final class DeclaredCharset {
    private static final String NAME = "\\s*=\\s*[\"']?(\\w[\\w.:-]*)";
    private static final Pattern IN_HEADER = Pattern.compile("(?i);\\s*charset" + NAME);
    private static final Pattern IN_DOCUMENT =
            Pattern.compile("(?i)(?:^\\s*<\\?xml[^>]*\\sencoding|<meta\\s[^>]*charset)" + NAME);

    /** HTML must declare its character set within this many bytes. */
    private static final int HEAD = 1024;

    /** Servers name these by default. {@link Text#decode} reads all three, and also their usual mixtures. */
    private static final Set<Charset> DEFAULTS = Set.of(UTF_8, ISO_8859_1, US_ASCII);

    private DeclaredCharset() {}

    /** Text that is valid UTF-8 stays as it is, since a wrong declaration is far likelier than such a coincidence. */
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

    /** Unmarked UTF-16 and ISO 2022 can pass for UTF-8, but their control bytes give them away. */
    private static boolean onlyPassesForUtf8(Charset charset, String head) {
        return charset.name().matches("UTF-(16|32).*|ISO-2022.*")
                && head.chars().anyMatch(c -> c < ' ' && !Character.isWhitespace(c));
    }
}
