package lcdagent.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Tries the schema in yaml-language-server, which is what VS Code, Neovim and others use for YAML. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EditorToolsIT {
    private static final String SERVER = "yaml-language-server@2.0.0";

    /** Its first line takes the place of the comment that names the schema. */
    private static final String START = "\nmqtt: {url: h}\ndisplays:\n  - id: a\n    size: 20x4\n    simulated: true\n";

    @TempDir
    static Path folder;

    private static Process server;
    private static InputStream replies;
    private static int serial;

    @BeforeAll
    static void start() throws Exception {
        Path home = Files.createDirectories(Launched.ROOT.resolve("agent/target/" + SERVER));
        Path program = home.resolve("node_modules/.bin/yaml-language-server");
        if (Files.notExists(program)) {
            Process npm = new ProcessBuilder(
                            "npm", "install", "--prefix", ".", "--ignore-scripts", "--no-audit", "--no-fund", SERVER)
                    .directory(home.toFile())
                    .redirectErrorStream(true)
                    .start();
            String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
            assertThat(npm.waitFor()).as(output).isZero();
        }
        Files.writeString(folder.resolve("schema.json"), Launched.run(0, "schema"));
        server = new ProcessBuilder(program.toString(), "--stdio")
                .redirectError(folder.resolve("server.log").toFile())
                .start();
        replies = new BufferedInputStream(server.getInputStream());
        // With no "initialized", the server never asks for settings, and so fetches no catalogue of schemas.
        ask(
                "initialize",
                Map.of("capabilities", Map.of(), "rootUri", folder.toUri().toString()));
    }

    @AfterAll
    static void stop() {
        if (server != null) {
            server.destroy();
        }
    }

    @Test
    void keysAndWordsComplete() throws IOException {
        assertThat(completions(START + "    scr")).contains("scroll_step", "scroll_pause");
        assertThat(completions(START + "    values:\n      t:\n        topic: t\n        st"))
                .contains("stale_after");
        assertThat(completions(START + "    pages:\n      p:\n        - text: a\n          ri"))
                .contains("right");
        assertThat(completions(START + "    values:\n      t:\n        to")).contains("topic");
        assertThat(completions(START + "    color: ")).contains("blue", "oled");
    }

    @Test
    void aKeysSentenceShows() throws IOException {
        String uri = open(START + "    read_back: true\n");
        assertThat(ask("textDocument/hover", at(uri, 6, 6)).toString()).contains("to find faults sooner");
    }

    @Test
    void aTypoIsMarked() throws IOException {
        assertThat(marks(START + "    reed_back: true\n"))
                .singleElement()
                .asString()
                .contains("reed_back");
        assertThat(marks(START + "    values:\n      t: {topic: t, feild: a}\n"))
                .singleElement()
                .asString()
                .contains("feild");
        assertThat(marks(START + "    pages: {p: [{text: a, rihgt: b}]}\n"))
                .singleElement()
                .asString()
                .contains("rihgt");
        assertThat(marks(START + "    menu: [{label: a, swich: b}]\n"))
                .singleElement()
                .asString()
                .contains("swich");
        assertThat(marks(START + "    color: gren\n"))
                .singleElement()
                .asString()
                .contains("green, blue");
    }

    @Test
    void nothingIsMarkedInTheExamplesOrInAMerge() throws IOException {
        try (Stream<Path> files = Files.list(Launched.ROOT.resolve("examples"))) {
            for (Path file : files.filter(it -> it.toString().endsWith(".yaml")).toList()) {
                assertThat(marks("\n" + Files.readString(file))).as("%s", file).isEmpty();
            }
        }
        assertThat(marks(START + "  - &b {id: b, size: 2004, i2c: {}}\n  - {<<: *b, id: {host}}\n"))
                .isEmpty();
    }

    private static List<String> completions(String text) throws IOException {
        List<String> lines = text.lines().toList();
        JsonElement result = ask(
                "textDocument/completion",
                at(open(text), lines.size() - 1, lines.getLast().length()));
        return all(result.getAsJsonObject(), "items", "label");
    }

    private static List<String> marks(String text) throws IOException {
        String uri = open(text);
        JsonObject notice = await(it ->
                it.toString().contains("publishDiagnostics") && it.toString().contains(uri));
        return all(notice.getAsJsonObject("params"), "diagnostics", "message");
    }

    private static List<String> all(JsonObject json, String list, String key) {
        return json.getAsJsonArray(list).asList().stream()
                .map(item -> item.getAsJsonObject().get(key).getAsString())
                .toList();
    }

    private static String open(String text) throws IOException {
        String uri = folder.resolve(++serial + ".yaml").toUri().toString();
        String named = "# yaml-language-server: $schema=" + folder.resolve("schema.json") + text;
        Map<String, Object> document = Map.of("uri", uri, "languageId", "yaml", "version", 1, "text", named);
        send(Map.of("jsonrpc", "2.0", "method", "textDocument/didOpen", "params", Map.of("textDocument", document)));
        return uri;
    }

    private static Map<String, Object> at(String uri, int line, int character) {
        return Map.of("textDocument", Map.of("uri", uri), "position", Map.of("line", line, "character", character));
    }

    private static JsonElement ask(String method, Map<String, Object> params) throws IOException {
        int id = ++serial;
        send(Map.of("jsonrpc", "2.0", "id", id, "method", method, "params", params));
        return await(it -> it.has("result") && it.get("id").getAsInt() == id).get("result");
    }

    private static void send(Map<String, Object> message) throws IOException {
        byte[] body = new Gson().toJson(message).getBytes(UTF_8);
        server.getOutputStream().write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        server.getOutputStream().write(body);
        server.getOutputStream().flush();
    }

    private static JsonObject await(Predicate<JsonObject> wanted) throws IOException {
        while (true) {
            StringBuilder header = new StringBuilder();
            while (header.indexOf("\r\n\r\n") < 0) {
                int next = replies.read();
                if (next < 0) {
                    throw new EOFException(Files.readString(folder.resolve("server.log")));
                }
                header.append((char) next);
            }
            byte[] body = replies.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
            JsonObject message = JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject();
            if (wanted.test(message)) {
                return message;
            }
        }
    }
}
