package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import lcdagent.testing.Manual;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** Holds docs/commands.md to the command line. */
class CommandsPageTest {
    private final Collection<CommandLine> commands =
            Main.commandLine().getSubcommands().values();

    @Test
    void everyCommandHasARow() throws IOException {
        String page = Manual.page("commands.md");
        assertThat(commands)
                .isNotEmpty()
                .allSatisfy(
                        command -> assertThat(page).containsPattern("(?m)^\\| `" + command.getCommandName() + "[ `]"));
    }

    @Test
    void itHasEveryOptionAndNoOther() throws IOException {
        List<String> documented = Pattern.compile("(?<![\\w-])--[a-z][a-z-]*")
                .matcher(Manual.page("commands.md"))
                .results()
                .map(MatchResult::group)
                .toList();
        assertThat(documented)
                .hasSameElementsAs(commands.stream()
                        .flatMap(command -> command.getCommandSpec().options().stream())
                        .flatMap(option -> Stream.of(option.names()))
                        .filter(name -> name.startsWith("--"))
                        .toList());
    }
}
