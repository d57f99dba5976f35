package lcdagent.config.sections;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.config.parsing.ConfigKey;
import lcdagent.config.parsing.Entry;
import lcdagent.config.parsing.KeyTable;
import lcdagent.config.parsing.Section;
import lcdagent.config.parsing.Shape;
import lcdagent.config.parsing.Type;
import lcdagent.config.parsing.Types;
import lcdagent.config.templates.JsonReader;
import lcdagent.config.templates.VerbatimText;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.screen.readings.Source;

/**
 * Reads a value's {@code url} and the keys that go with it, such as the headers and the login. No error message quotes
 * those settings, because each may hold a secret.
 */
final class RequestReader {
    /** Splits a URL into two groups: the scheme with the host and port, and the path with the query. */
    private static final Pattern PARTS = Pattern.compile("(?is)(https?://[^/?#]+)([^#]*).*");

    /**
     * Matches the characters in a URL that a browser would percent-encode. The agent encodes them too, so that a query
     * such as <code>up{job="node"}</code> can be pasted as it is.
     */
    private static final Pattern UNENCODED = Pattern.compile("[^-\\w.~:/?@!$&'()*+,;=%]+|%(?!\\p{XDigit}{2})");

    private static final Pattern HEADER_NAME = Pattern.compile("[-\\w!#$%&'*+.^`|~]+");
    static final Type<String> TEXT_OR_JSON = Type.of(
            new Shape.Any("text, a mapping or a list"),
            entry -> entry.isJsonObject() || entry.isList()
                    ? JsonReader.fixed(entry).toString()
                    : VerbatimText.checkAndReturn(entry, entry.text()));

    static final KeyTable KEYS = new KeyTable("A value's URL");
    static final ConfigKey<String> URL = KEYS.live(
                    "url", Types.scalar("a URL", RequestReader::address), "An `http://` or `https://` URL to fetch.")
            .example("http://printer.local/api/job")
            .mistakenAs("resource|uri|http");
    private static final ConfigKey<Map<String, String>> HEADERS = KEYS.live(
                    "headers",
                    Type.of(Types.TEXT.named().shape(), RequestReader::headers),
                    "Further headers, such as `{X-Api-Key: abc}`.")
            .orElse("{}")
            .onlyWith(URL);
    private static final ConfigKey<String> USERNAME = KEYS.live(
                    "username", Types.literal("write the name itself"), "The name for HTTP's basic or digest login.")
            .onlyWith(URL)
            .mistakenAs("user|login");
    private static final ConfigKey<Secret> PASSWORD = KEYS.live(
                    "password", Types.literal("use password_file").map(Secret::new), "The password of that login.")
            .onlyWith(USERNAME);
    private static final ConfigKey<Secret> PASSWORD_FILE = KEYS.live(
                    "password_file", Types.SECRET_FILE, "A file whose first line is that password.")
            .onlyWith(USERNAME);
    private static final ConfigKey<Path> CA_FILE = KEYS.live(
                    "ca_file",
                    Types.PRIVATE_FILE,
                    "The server's own certificate, or the authorities to trust in place of the system's.")
            .onlyWith(URL)
            .mistakenAs("verify_ssl|verify|insecure", "certificates are always checked; give the server's in ca_file");
    private static final ConfigKey<String> BODY = KEYS.live(
                    "body", TEXT_OR_JSON, "Makes the request a POST. A mapping or a list is sent as JSON.")
            .onlyWith(URL)
            .mistakenAs("method|payload|data", "a request with a body is a POST, and any other is a GET");

    private RequestReader() {}

    static Source.Url read(Section value) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(value.get(HEADERS));
        value.oneOf(PASSWORD_FILE, PASSWORD);
        String password = value.find(PASSWORD)
                .or(() -> value.find(PASSWORD_FILE))
                .map(Secret::reveal)
                .orElse("");
        value.find(USERNAME)
                .map(name -> Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8)))
                .ifPresent(login -> headers.put("Authorization", "Basic " + login));
        Optional<String> body = value.find(BODY);
        if (body.filter(text -> text.matches("(?s)\\s*[{\\[].*")).isPresent()) {
            headers.putIfAbsent("Content-Type", "application/json");
        }
        Optional<String> caFile = value.find(CA_FILE)
                .map(file -> value.place(CA_FILE)
                        .attempt(() -> checkCertificates(file))
                        .get());
        return new Source.Url(
                value.get(URL), Collections.unmodifiableMap(headers), body.orElse(null), caFile.orElse(null));
    }

    private static String checkCertificates(Path file) {
        Tls.context(file, null, null);
        return file.toString();
    }

    private static String address(Entry entry) {
        VerbatimText.checkUrl(entry);
        Matcher parts = PARTS.matcher(entry.text().strip());
        if (!parts.matches()) {
            throw entry.error("this is no web address; start it with http:// or https://");
        } else if (parts.group(1).contains("@")) {
            throw entry.error("a login cannot be part of the URL; give username and password");
        }
        try {
            // Docker's host names may contain an underscore, which Java's URI class refuses, so underscores are
            // replaced for this check.
            URI server = new URI(parts.group(1).replace('_', 'x')).parseServerAuthority();
            if (server.getPort() > 65_535) {
                throw entry.error("the URL's port is too large; correct it");
            }
        } catch (URISyntaxException e) {
            throw entry.error("the URL's host or port is not valid; correct it");
        }
        String rest = UNENCODED
                .matcher(parts.group(2))
                .replaceAll(text -> URLEncoder.encode(text.group(), UTF_8).replace("+", "%20"));
        return parts.group(1) + (rest.startsWith("/") ? rest : "/" + rest);
    }

    private static Map<String, String> headers(Entry entry) {
        Map<String, String> headers = new TreeMap<>();
        entry.mapping().forEach((name, value) -> {
            // If a header lacks the space after its colon or its quotes, YAML takes its secret for a name, so the error
            // quotes nothing.
            if (!HEADER_NAME.matcher(name).matches() || value.isNull()) {
                throw entry.error("a header needs a name, a colon, a space and a value, as in {X-Api-Key: \"abc\"}");
            }
            Type<String> type = VerbatimText.check(value) ? Types.TEXT : Types.literal("write the value itself");
            String text = type.read(value).strip();
            if (!text.matches("[\\t -~]*")) {
                throw value.error("a header holds one line of ASCII; correct it");
            }
            headers.put(name, text);
        });
        return headers;
    }
}
