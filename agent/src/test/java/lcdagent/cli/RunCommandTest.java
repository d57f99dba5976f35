package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    @ParameterizedTest
    @ValueSource(strings = {"run", "run -c a.yaml", "run --config @a.yaml", "run --config=/a=b.yaml"})
    void aUsualFormNamesTheFileThatPicocliFinds(String line) {
        String[] args = line.split(" ", -1);
        RunCommand parsed = Main.commandLine()
                .parseArgs(args)
                .subcommand()
                .commandSpec()
                .commandLine()
                .getCommand();
        assertThat(RunCommand.inUsualForm(List.of(args)).orElseThrow().config.file)
                .isEqualTo(parsed.config.file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "run --help", "run a.yaml", "run -c", "run -c --help", "run -c a.yaml --help"})
    void anyOtherFormIsLeftToPicocli(String line) {
        assertThat(RunCommand.inUsualForm(List.of(line.split(" ", -1)))).isEmpty();
    }
}
