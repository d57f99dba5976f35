package lcdagent.template;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import lcdagent.template.data.Data;
import lcdagent.template.data.Scope;
import lcdagent.template.running.Outcome;
import lcdagent.template.syntax.TemplateException;
import lcdagent.template.syntax.Vocabulary;

/** Supplies the scope in which the kept cases run. As a program, it answers the templates on its input, for .ci/templates.py. */
final class Cases implements Scope {
    private final Map<String, Object> values = new HashMap<>(Map.of("gone", Data.MISSING));
    private Instant now = Instant.parse("2024-03-09T13:05:03.250Z");
    private boolean message;

    Cases() {
        JsonParser.parseString(read("variables.json"))
                .getAsJsonObject()
                .asMap()
                .forEach((name, value) -> values.put(name, Data.fromJson(value)));
    }

    static void main() throws IOException, TemplateException {
        Cases cases = new Cases();
        StringBuilder answers = new StringBuilder();
        for (String source : new String(System.in.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList()) {
            Outcome result = cases.render(source);
            JsonObject answer = new JsonObject();
            answer.addProperty(
                    error(result) == null ? "text" : "error", Objects.toString(error(result), result.text()));
            answers.append(answer).append('\n');
        }
        System.out.writeBytes(answers.toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }

    static String read(String file) {
        try (var in = Cases.class.getResourceAsStream(file)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns each line of these files that is a case. */
    static List<String> lines(String... files) {
        return Stream.of(files)
                .flatMap(file -> read(file).lines())
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
    }

    static List<String> sources() {
        return lines("jinja.txt", "python.txt", "home-assistant.txt", "own.txt").stream()
                .map(Cases::source)
                .toList();
    }

    static String source(String line) {
        return line.substring(0, line.indexOf(" => ")).replace('⏎', '\n');
    }

    Cases with(String name, Object value) {
        values.put(name, value);
        return this;
    }

    Cases at(String time) {
        now = Instant.parse(time);
        return this;
    }

    Template parse(String source) throws TemplateException {
        return parse(source, values.keySet(), Map.of());
    }

    static Template parse(String source, Set<String> names, Map<String, Set<String>> objects) throws TemplateException {
        return Template.parse(source, new Vocabulary(names, objects, Map.of(), false));
    }

    /** Returns why the run failed, or null if it did not. */
    static String error(Outcome outcome) {
        return outcome instanceof Outcome.Failed failed ? failed.reason() : null;
    }

    /** Makes this the scope of a value_template. */
    Cases asMessage() {
        message = true;
        return this;
    }

    @Override
    public boolean stopsAtAbsentKey() {
        return message;
    }

    Outcome render(String source) throws TemplateException {
        return parse(source).render(this);
    }

    Outcome evaluate(String source) throws TemplateException {
        return parse(source).evaluate(this);
    }

    @Override
    public Object value(String name) {
        return values.get(name);
    }

    @Override
    public Instant now(ChronoUnit step) {
        return now;
    }

    @Override
    public ZoneId zone() {
        return ZoneId.of("Europe/Berlin");
    }

    @Override
    public Object lookUp(String function, String subject, List<Object> others) {
        if (!function.equals("age") && !function.equals("previous")) {
            return Map.of("state", function + " " + subject + " " + Data.text(others));
        }
        return !subject.equals("n") ? Data.MISSING : function.equals("age") ? 90L : 6L;
    }
}
