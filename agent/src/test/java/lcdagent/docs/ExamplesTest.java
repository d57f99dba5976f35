package lcdagent.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.cli.preview.EntitySamples;
import lcdagent.config.Config;
import lcdagent.protocol.Message;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.testing.Configs;
import lcdagent.testing.Launched;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each examples/NAME.yaml through NAME.txt, line by line. A line there is a message as {@code mosquitto_sub -v}
 * prints it, a value's name or an entity's id and its payload, a row of the glass between two │, a comment after #, or
 * a {@link #step} after {@code >}.
 */
class ExamplesTest {
    private static final Path FOLDER = Launched.ROOT.resolve("examples");

    /** What may happen at the display or be true of it, by its first word. */
    private static void step(Stage stage, String word, String rest) {
        switch (word) {
            case "wait" -> stage.pass(Double.parseDouble(rest));
            case "clock" -> stage.pass(secondsUntil(LocalTime.parse(rest), stage));
            case "press" -> stage.press(rest);
            case "hold" -> hold(stage, rest);
            case "turn" -> stage.turn(Integer.parseInt(rest));
            case "lit" -> assertThat(stage.isLit()).isTrue();
            case "dark" -> assertThat(stage.isLit()).isFalse();
            case "brightness" -> assertThat(stage.view.light().percent()).hasToString(rest);
            case "ran" -> {
                assertThat(stage.ran).containsExactly(rest);
                stage.ran.clear();
            }
            case "called" -> {
                Request.Call call = (Request.Call) stage.requests.getLast();
                assertThat(call.action() + " " + String.join(",", call.entities()) + " " + call.data())
                        .isEqualTo(rest);
            }
            case "published" -> {
                assertThat(stage.published).containsExactly(rest);
                stage.published.clear();
            }
            default -> throw new IllegalArgumentException("There is no step " + word);
        }
    }

    /** Takes a button's name, and perhaps the seconds. */
    private static void hold(Stage stage, String rest) {
        String[] words = (rest + " 0.7").split(" ", 3);
        stage.key(words[0], true).pass(Double.parseDouble(words[1])).key(words[0], false);
    }

    private static int secondsUntil(LocalTime time, Stage stage) {
        LocalTime now = LocalTime.ofInstant(stage.now().wall(), ZoneOffset.UTC);
        return Math.floorMod(time.toSecondOfDay() - now.toSecondOfDay(), 24 * 60 * 60);
    }

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".yaml"))
                    .map(name -> name.replace(".yaml", ""))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theGlassIsAsPictured(String name) throws IOException {
        Path file = FOLDER.resolve(name + ".yaml");
        Config config = Configs.parse(Files.readString(file) + "time_zone: UTC\n", file, Map.of(), Stage.HOST.name());
        assertThat(config.warnings()).isEmpty();
        Stage stage = new Stage(config.displays().getFirst());
        EntitySamples entities = new EntitySamples(stage.settings.values());
        List<String> script = Files.readAllLines(FOLDER.resolve(name + ".txt"));
        assertThat(script).anyMatch(line -> line.startsWith("│"));
        for (int at = 0; at < script.size(); at++) {
            String line = script.get(at);
            if (line.startsWith("│")) {
                List<String> glass =
                        stage.rows().stream().map(row -> "│" + row + "│").toList();
                assertThat(String.join("\n", glass))
                        .as("%s.txt:%d", name, at + 1)
                        .isEqualTo(String.join("\n", script.subList(at, at + glass.size())));
                at += glass.size() - 1;
            } else if (line.startsWith("> ")) {
                String[] step = (line.substring(2) + " ").split(" ", 2);
                assertThatCode(() -> step(stage, step[0], step[1].strip()))
                        .as("%s.txt:%d", name, at + 1)
                        .doesNotThrowAnyException();
            } else if (!line.isBlank() && !line.startsWith("#")) {
                publish(stage, entities, line);
            }
        }
        assertThat(stage.templateFailures()).isEmpty();
        assertThat(stage.published).isEmpty();
        assertThat(stage.ran).isEmpty();
    }

    private static void publish(Stage stage, EntitySamples entities, String line) {
        String[] message = line.split(" ", 2);
        Map<Source, String> ofEntity =
                entities.take(new Message(message[0], message[1]), stage.now().wall());
        if (!ofEntity.isEmpty()) {
            ofEntity.forEach(stage::receive);
        } else if (message[0].matches("lcd/[^/]+/set/.+")) {
            stage.send(message[0].split("/", 4)[3], message[1]);
        } else {
            Source source = stage.settings.values().stream()
                    .filter(value -> message[0].equals(
                            value.source() instanceof Source.Topic topic ? topic.name() : value.name()))
                    .map(Value::source)
                    .findFirst()
                    .orElseThrow();
            stage.receive(source, message[1]);
        }
    }

    @Test
    void theReadmesExampleIsAWholeFileThatLooksAsPictured() throws IOException {
        String readme = Manual.page("../README.md");
        String yaml = Manual.blocks(readme, "yaml").getFirst() + "time_zone: UTC\n";
        Config config = Configs.parse(yaml, Path.of("shelf.yaml"), Map.of(), Stage.HOST.name());
        assertThat(config.warnings()).isEmpty();
        assertThat(readme)
                .contains("│" + String.join("│\n│", new Stage(config.displays().getFirst()).rows()) + "│");
    }

    /** A block that starts with a comment naming an example is taken from it, and the picture after it from its samples. */
    @Test
    void theManualQuotesTheExamplesAsTheyAre() throws IOException {
        List<MatchResult> quotes = Pattern.compile(
                        "(?s)```yaml\n# [^\n]*examples/(\\w+)\\.yaml\n(.*?)```\\s*```text\n(.*?)```")
                .matcher(Manual.page("templates.md"))
                .results()
                .toList();
        assertThat(quotes).isNotEmpty();
        for (MatchResult quote : quotes) {
            assertThat(Files.readAllLines(FOLDER.resolve(quote.group(1) + ".yaml")))
                    .containsSubsequence(quote.group(2).indent(4).lines().toList());
            assertThat(Files.readAllLines(FOLDER.resolve(quote.group(1) + ".txt")))
                    .containsSequence(quote.group(3)
                            .lines()
                            .filter(row -> row.startsWith("│"))
                            .toList());
        }
    }
}
