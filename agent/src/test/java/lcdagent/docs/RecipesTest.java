package lcdagent.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.testing.Configs;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each recipe in the manual, and compares the glass with its picture. */
class RecipesTest {
    private static final Pattern STEP = Pattern.compile("mosquitto_pub -t (\\S+) -m '([^']*)'|sleep (\\d+)");

    static Stream<Arguments> recipes() throws IOException {
        return Arrays.stream(Manual.page("recipes.md").split("\n## ", -1))
                .skip(1)
                .map(recipe -> Arguments.of(recipe.lines().findFirst().orElseThrow(), recipe));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("recipes")
    void theGlassIsAsPictured(String title, String recipe) {
        String yaml =
                "mqtt: {url: mqtt://localhost}\ntime_zone: UTC\ndisplays:\n- id: demo\n  size: 20x4\n  simulated: true\n"
                        + String.join("", Manual.blocks(recipe, "yaml")).indent(2);
        Stage stage = new Stage(Configs.parse(yaml, Path.of("recipe.yaml"), Map.of(), "pi")
                .displays()
                .getFirst()
                .content());
        Matcher step = STEP.matcher(Manual.blocks(recipe, "sh").getFirst());
        while (step.find()) {
            if (step.group(3) != null) {
                stage.pass(Integer.parseInt(step.group(3)));
            } else if (step.group(1).startsWith("lcd/demo/set/")) {
                stage.send(step.group(1).substring("lcd/demo/set/".length()), step.group(2));
            } else {
                stage.publish(step.group(1), step.group(2));
            }
        }
        assertThat(stage.rows().stream().map(row -> "│" + row + "│"))
                .as(title)
                .containsExactlyElementsOf(Manual.blocks(recipe, "text")
                        .getFirst()
                        .lines()
                        .filter(row -> row.startsWith("│"))
                        .toList());
    }
}
