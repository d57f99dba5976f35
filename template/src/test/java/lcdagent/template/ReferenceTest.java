package lcdagent.template;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lcdagent.template.builtins.Builtin;
import lcdagent.template.builtins.Builtins;
import lcdagent.template.data.Data;
import lcdagent.template.syntax.TemplateException;
import org.junit.jupiter.api.Test;

/** Checks that docs/templates-reference.md agrees with the engine. */
class ReferenceTest {
    private static final Path PAGE = Path.of("../docs/templates-reference.md");

    @Test
    void itNamesEveryBuiltin() throws IOException {
        String page = Files.readString(PAGE);
        for (Builtin.Kind kind : Builtin.Kind.values()) {
            assertThat(Builtins.names(kind))
                    .allMatch(name -> page.contains("`" + name + "`") || page.contains("`" + name + "("));
        }
    }

    @Test
    void itsExamplesOfAMissingValueAreRight() throws IOException, TemplateException {
        Cases cases = new Cases().with("temp", Data.MISSING);
        Matcher row = Pattern.compile("(?m)^\\| `(.*temp.*)` \\| `([^`]*)`").matcher(Files.readString(PAGE));
        int rows = 0;
        for (; row.find(); rows++) {
            assertThat(cases.render(row.group(1).replace("\\|", "|")).text()).isEqualTo(row.group(2));
        }
        assertThat(rows).isEqualTo(5);
    }
}
