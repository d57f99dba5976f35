package lcdagent.template;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.running.Outcome;
import lcdagent.template.syntax.TemplateException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeptAnswersTest {
    private final Cases cases = new Cases();

    @ParameterizedTest
    @ValueSource(strings = {"jinja.txt", "python.txt", "home-assistant.txt", "own.txt"})
    void eachTemplateGivesItsKeptAnswer(String file) {
        List<String> wrong = new ArrayList<>();
        for (String line : Cases.lines(file)) {
            String answer = line.substring(line.indexOf(" => ") + 4);
            try {
                Outcome result = cases.render(Cases.source(line));
                boolean right = answer.equals("error")
                        ? Cases.error(result) != null
                        : Cases.error(result) == null
                                && result.text()
                                        .equals(JsonParser.parseString(answer).getAsString());
                if (!right) {
                    wrong.add(line + "\n  gave " + result + "\n");
                }
            } catch (TemplateException e) {
                wrong.add(line + "\n  was refused: " + e.getMessage() + "\n");
            }
        }
        assertThat(Cases.lines(file)).isNotEmpty();
        assertThat(wrong).isEmpty();
    }

    @Test
    void everyBuiltinHasACase() {
        String all = String.join("\n", Cases.sources());
        for (Builtin.Kind kind : Builtin.Kind.values()) {
            String form = switch (kind) {
                case FILTER -> "(\\| |map\\(')%s\\b";
                case FUNCTION -> "[ (]%s\\(";
                case TEST -> "(is |is not |')%s[ ('}]";
                default -> "\\.%s\\(";
            };
            assertThat(Builtins.names(kind))
                    .as(kind.name())
                    .allMatch(name -> Pattern.compile(form.formatted(Pattern.quote(name)))
                            .matcher(all)
                            .find());
        }
    }
}
