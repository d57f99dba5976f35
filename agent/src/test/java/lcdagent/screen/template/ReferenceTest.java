package lcdagent.screen.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.testing.Manual;
import org.junit.jupiter.api.Test;

/** Holds docs/templates-reference.md to the engine. */
class ReferenceTest {
    @Test
    void itNamesEveryBuiltin() throws IOException {
        String page = Manual.page("templates-reference.md");
        for (Builtin.Kind kind : Builtin.Kind.values()) {
            assertThat(Builtins.names(kind))
                    .allMatch(name -> page.contains("`" + name + "`") || page.contains("`" + name + "("));
        }
    }

    @Test
    void itsExamplesOfAMissingValueAreRight() throws IOException, TemplateException {
        Cases cases = new Cases().with("temp", Data.MISSING);
        Matcher row =
                Pattern.compile("(?m)^\\| `(.*temp.*)` \\| `([^`]*)`").matcher(Manual.page("templates-reference.md"));
        int rows = 0;
        for (; row.find(); rows++) {
            assertThat(cases.render(row.group(1).replace("\\|", "|")).text()).isEqualTo(row.group(2));
        }
        assertThat(rows).isEqualTo(4);
    }
}
