package lcdagent.cli.setup;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.cli.preview.EntitySamples;
import lcdagent.config.Config;
import lcdagent.glass.Geometry;
import lcdagent.protocol.Message;
import lcdagent.screen.readings.Value;
import lcdagent.testing.Configs;
import lcdagent.testing.Launched;
import lcdagent.testing.Manual;
import lcdagent.testing.Stage;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavingTest {
    @TempDir
    Path folder;

    private final Desk desk = Desk.bare();

    private Path file() {
        return folder.resolve("config.yaml");
    }

    private User user(String password) {
        return new User(desk).hasNoBroker().answers("user name", "lcd").answers("password", password);
    }

    private List<String> files() {
        return List.of(requireNonNull(folder.toFile().list()));
    }

    private String mode(String name) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name)));
    }

    private static String password(Config config) {
        return requireNonNull(config.access().password()).reveal();
    }

    private Stage firstPage(Geometry size) {
        User user = new User(desk).hasNoBroker().answers("What size", size.toString());
        return new Stage(user.setsUp(file()).displays().getFirst().content());
    }

    @Test
    void theFirstPageIsWorkedOut() {
        List<String> rows = firstPage(Geometry.G20X4).rows();
        assertThat(rows.getFirst()).matches("Hello       \\d\\d:\\d\\d:56");
        assertThat(rows.subList(1, 4))
                .containsExactly("CPU              12%", "Memory           40%", "192.0.2.7           ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "No broker"})
    void withNoBrokerItAsksForNoLoginAndWritesNoMqtt(String answer) throws IOException {
        User user = new User(desk).answers("broker's address", answer);
        Config config = user.setsUp(file());
        assertThat(config.access()).isNull();
        assertThat(new Stage(config.displays().getFirst()).rows().getFirst()).startsWith("Hello");
        assertThat(user.transcript()).contains(" preview ").doesNotContain("user name", " send ", " watch ");
        String edited = Files.readString(file()).replaceAll("# (values:|  temp:)", "$1");
        assertThat(Config.parse(edited, file(), Map.of(), "pi")
                        .displays()
                        .getFirst()
                        .content()
                        .values())
                .hasSize(1);
    }

    @Test
    void aBrokerThatDoesNotAnswerCanBeLeftOut() {
        User user = new User(desk)
                .answers("broker's address", "127.0.0.1:" + TestBroker.freePort())
                .answers("What now", "5");
        assertThat(user.setsUp(file()).access()).isNull();
    }

    @ParameterizedTest
    @EnumSource
    void itsClockRunsOnEverySize(Geometry size) {
        assertThat(firstPage(size).pass(2).rows().getFirst()).endsWith(":58");
    }

    @Test
    void theTutorialsChangeFitsTheFile() throws IOException {
        firstPage(Geometry.G16X2);
        String manual = Manual.page("tutorial.md");
        String saved = Files.readString(file());
        String edited = saved.substring(0, saved.indexOf("    pages:"))
                + Manual.blocks(manual, "yaml").getFirst()
                + "home_assistant: {url: 'http://localhost', token: abc}\n";
        Stage stage = new Stage(Configs.parse(edited, file(), Map.of(), "pi")
                .displays()
                .getFirst()
                .content());
        assertThat(stage.rows().getFirst()).startsWith("In --");
        List<Value> values = stage.settings.values();
        stage.receive(values.getFirst().source(), "Sun").publish("home/kitchen", "{\"temperature\": 21.5}");
        new EntitySamples(values)
                .take(new Message("sensor.outside", "12.34"), stage.now().wall())
                .forEach(stage::receive);
        assertThat(manual).contains("│" + String.join("│\n│", stage.rows()) + "│");
    }

    @Test
    void theCommentedReadingWorksOnceItsMarksAreGone() throws IOException {
        firstPage(Geometry.G16X2);
        String edited = Files.readString(file()).replace("# values:", "values:").replace("#   temp:", "  temp:");
        assertThat(Configs.parse(edited, file(), Map.of(), "pi")
                        .displays()
                        .getFirst()
                        .content()
                        .values())
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: b #c", "\"q\" 'r' \\n", "null", "{x}\u00A0Küche", "%s"})
    void theLoginIsKeptAsTyped(String text) throws IOException {
        User user = new User(desk).hasNoBroker().answers("user name", text).answers("password", " s3cret " + text);
        Config config = user.setsUp(file());
        assertThat(config.access().username()).isEqualTo(text);
        assertThat(password(config)).isEqualTo(" s3cret " + text);
        assertThat(user.hidden).containsExactly(" s3cret " + text);
        assertThat(user.transcript() + Files.readString(file())).doesNotContain("s3cret");
        assertThat(mode("broker-password")).isEqualTo("rw-------");
    }

    @Test
    void wrongNamesAndAddressesAreAskedAgain() {
        User user = new User(desk)
                .answers("broker's address", "http://127.0.0.1", "mqtt://me:s3cret@127.0.0.1")
                .hasNoBroker()
                .answers("user name", "a\u001Bb", "")
                .answers("called", "a/b", "kitchen");
        assertThat(user.setsUp(file()).displays().getFirst().id()).isEqualTo("kitchen");
        assertThat(user.transcript().lines().filter(line -> line.contains("will not do")))
                .hasSize(4);
        assertThat(user.transcript())
                .contains("lcd-agent run --config " + file())
                .doesNotContain("s3cret", "answer:");
        assertThat(files()).containsExactly("config.yaml");
    }

    @Test
    void thePackagesFileIsReplacedOnEnterAndTheServiceCanReadAll() throws IOException {
        Path shipped = Launched.ROOT.resolve("systemd/config.yaml");
        Files.copy(shipped, file());
        desk.group = Files.readAttributes(folder, PosixFileAttributes.class).group();
        User user = user("s3cret");
        user.setsUp(file());
        assertThat(user.transcript()).contains("keep a backup? (y/n) [y]", "sudo systemctl enable --now lcd-agent");
        assertThat(folder.resolve("config.yaml.bak")).hasSameBinaryContentAs(shipped);
        assertThat(List.of(mode("config.yaml"), mode("broker-password"))).containsOnly("rw-r-----");

        desk.serviceRuns = true;
        User again = user("s3cret").answers("Replace", "y");
        again.setsUp(file());
        assertThat(again.transcript()).contains("sudo systemctl restart lcd-agent");
    }

    @Test
    void everyBackupKeepsItsOwnPassword() {
        user("first").answers("called", "hall").setsUp(file());
        user("second").answers("Replace", "y").setsUp(file());
        Config newest = user("third").answers("Replace", "y").setsUp(file());
        assertThat(newest.displays().getFirst().id()).isEqualTo("hall");
        assertThat(List.of("config.yaml.bak", "config.yaml.bak.2", "config.yaml"))
                .extracting(name -> password(Config.load(folder.resolve(name), Map.of(), "pi")))
                .containsExactly("first", "second", "third");
    }

    @Test
    void enterKeepsAFileOfTheUsersOwn() throws IOException {
        Files.writeString(file(), "mine");
        assertThatThrownBy(() -> user("x").setsUp(file())).hasMessageContaining("Nothing was saved");
        assertThat(file()).hasContent("mine");
        assertThat(files()).hasSize(1);
    }

    @Test
    void aFileThatAppearsMeanwhileIsAskedAboutToo() {
        User user = user("x").answers("called", () -> {
            user("other").setsUp(file());
            return "";
        });
        assertThatThrownBy(() -> user.setsUp(file())).isInstanceOf(SetupException.class);
        assertThat(password(Config.load(file(), Map.of(), "pi"))).isEqualTo("other");
    }

    @Test
    void theEndOfTheInputAtAnyQuestionChangesNothing() throws IOException {
        Files.writeString(file(), "mine");
        for (int answered = 0; answered < 8; answered++) {
            User user = user("x").answers("Replace", "y");
            user.patience = answered;
            assertThatThrownBy(() -> user.setsUp(file())).hasMessageContaining("The input ended");
            assertThat(files()).containsExactly("config.yaml");
            assertThat(file()).hasContent("mine");
        }
        User whole = user("x").answers("Replace", "y");
        whole.setsUp(file());
        assertThat(whole.questions)
                .as("with the offer of Home Assistant, which may go unanswered")
                .isEqualTo(9);
    }

    @Test
    void aFailedSaveTakesBackWhatItWrote() throws IOException {
        Files.writeString(file(), "mine");
        Map<String, byte[]> beside = new LinkedHashMap<>();
        beside.put("broker-password", new byte[1]);
        beside.put("no/such/folder", new byte[1]);
        assertThatThrownBy(() -> new Destination(file(), null).save("new", beside))
                .hasMessageContaining("cannot be written");
        assertThat(files()).containsExactly("config.yaml");
        assertThat(file()).hasContent("mine");
    }

    @Test
    void aLinkStaysALink() throws IOException {
        Path target = Files.writeString(folder.resolve("kept-in-git.yaml"), "mine");
        Files.createSymbolicLink(file(), target);
        user("x").answers("Replace", "y").setsUp(file());
        assertThat(file()).isSymbolicLink();
        assertThat(folder.resolve("config.yaml.bak")).hasContent("mine");
    }

    @Test
    void aPlaceThatCannotBeWrittenIsRefusedBeforeAnyQuestion() {
        User user = new User(desk);
        assertThatThrownBy(() -> user.setsUp(folder.resolve("no/config.yaml"))).hasMessageContaining("does not exist");
        assertThatThrownBy(() -> user.setsUp(folder)).hasMessageContaining("is not a file");
        assertThat(user.questions).isZero();
    }
}
