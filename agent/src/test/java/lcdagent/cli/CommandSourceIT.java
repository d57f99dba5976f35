package lcdagent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.Map;
import lcdagent.testing.Eventually;
import lcdagent.testing.Launched;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tools that try a configuration's commands. */
class CommandSourceIT {
    @TempDir
    Path folder;

    private String config(String command) throws IOException {
        // Under sudo, the command runs as another user.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        return Files.writeString(folder.resolve("config.yaml"), """
                state_dir: .
                displays:
                  - {id: d, size: 16x2, simulated: true, pages: {main: "{v}"}, values: {v: {command: "%s", timeout: 50}}}
                """.formatted(command))
                .toString();
    }

    private String doctor(String command) throws IOException {
        return InThisJvm.run(0, new byte[0], "doctor", "--seconds", "0", "-c", config(command));
    }

    @Test
    void doctorShowsTheErrorTextAndTheStatusBesideAReading() throws IOException {
        assertThat(doctor("whoo | wc -l"))
                .containsPattern("NOTE .* is \"0\". The command exited with status 0. It said .*whoo.*not found");
        assertThat(doctor("echo VCHI initialization failed; exit 255"))
                .containsPattern("NOTE .* is \"VCHI initialization failed\". The command exited with status 255.");
    }

    @Test
    void doctorSaysWhyACommandFailedOnceAndInFull() throws Exception {
        String said = Launched.run(1, "doctor", "--seconds", "0", "-c", config("echo no sensor >&2; exit 2"));

        assertThat(said.lines().filter(line -> line.contains("status 2")))
                .singleElement()
                .asString()
                .startsWith("PROBLEM d: the value v")
                .endsWith("The command failed with status 2. It said \"no sensor\".");
    }

    /** The JVM treats SIGTERM as it does Ctrl-C, which a build that runs in the background would ignore. */
    @ParameterizedTest
    @ValueSource(strings = {"doctor --seconds=0", "preview --live"})
    void aToolThatIsStoppedEndsItsCommands(String tool) throws Exception {
        String config = config("timeout 60 sh -c 'echo $$ > child; exec sleep 60' | head -1");
        String[] words = tool.split(" ", -1);
        try (Launched _ = new Launched(words[0], words[1], "-c", config)) {
            Eventually.holds(() -> assertThat(folder.resolve("child")).isNotEmptyFile());
        }
        long child = Long.parseLong(Files.readString(folder.resolve("child")).strip());
        // A zombie has no command.
        assertThat(ProcessHandle.of(child).flatMap(process -> process.info().command()))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG", "LC_TIME"})
    void aCommandKeepsItsCharactersInALocaleThatIsNotInstalled(String variable) throws Exception {
        Map<String, String> locale = new HashMap<>(Map.of("LC_ALL", "", "LC_CTYPE", "", "LANG", "C.UTF-8"));
        locale.put(variable, "xx_XX.UTF-8");
        try (Launched doctor = new Launched(locale, "doctor", "--seconds", "0", "-c", config("echo 21°C"))) {
            assertThat(doctor.exits(0)).contains("is \"21°C\".");
        }
    }
}
