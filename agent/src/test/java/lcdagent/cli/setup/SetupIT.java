package lcdagent.cli.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import lcdagent.config.Config;
import lcdagent.testing.Certificates;
import lcdagent.testing.Launched;
import lcdagent.testing.TestBroker;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SetupIT {
    @TempDir
    Path folder;

    @Test
    void enterLeadsToTheRemedyForEachFailure() throws Exception {
        try (TestBroker broker = new TestBroker().user("lcd", "s3cret").start()) {
            User user = new User(Desk.bare())
                    .answers("broker's address", "127.0.0.1:" + TestBroker.freePort(), broker.url())
                    .answers("user name", "", "lcd", "lcd")
                    .answers("password", "wrong", "s3cret");
            user.setsUp(folder.resolve("config.yaml"));
            assertThat(user.transcript())
                    .containsSubsequence(
                            "cannot be reached",
                            "refused the login with no user name",
                            "refused the login of the user",
                            "accepts the login");
            assertThat(folder.resolve("broker-password")).hasContent("s3cret");
        }
    }

    @Test
    void aBrokerOnThisMachineIsOfferedAtFirstAndWhenNoneAnswersThere() throws Exception {
        String offer = "sudo apt install mosquitto";
        try (TestBroker broker = new TestBroker().user("lcd", "s3cret").start()) {
            User user = new User(Desk.bare())
                    .answers("broker's address", "127.0.0.1:" + TestBroker.freePort(), broker.url())
                    .answers("What now", "", "4");
            user.setsUp(folder.resolve("config.yaml"));
            String transcript = user.transcript();
            assertThat(transcript).containsSubsequence(offer, "broker's address?", "cannot be reached", offer);
            assertThat(transcript.substring(transcript.indexOf("refused the login")))
                    .doesNotContain(offer);
        }
    }

    /** This broker also wants a client certificate, which setup does not ask for. */
    @Test
    void anUntrustedBrokerLeadsToItsAuthorityWhichIsCopied(@TempDir Path keys) throws Exception {
        Certificates certificates = new Certificates(keys);
        try (TestBroker broker = new TestBroker().tls(certificates).start()) {
            Path authority = certificates.file("server.pem");
            User user = new User(Desk.bare())
                    .answers("broker's address", "mqtts://localhost:" + broker.port())
                    .answers("What now", "", "4")
                    .answers("PEM file", keys.resolve("missing.pem").toString(), authority.toString());
            Config config = user.setsUp(folder.resolve("config.yaml"));
            assertThat(user.transcript())
                    .containsSubsequence("check the CA file", "missing.pem does not exist", "client certificate");
            assertThat(config.pems().authorities()).hasParent(folder).hasSameBinaryContentAs(authority);
        }
    }

    @Test
    void homeAssistantsTokenIsTriedAndKeptInAFileOfItsOwn() throws Exception {
        try (StandIn home = new StandIn().set("sun.sun", "above_horizon")) {
            User user = new User(Desk.bare())
                    .answers("broker's address", "none")
                    .answers("Connect to Home Assistant", "y")
                    .answers("does a browser open it", "127.0.0.1", home.url(), home.url())
                    .answers("Paste the token", "", "mistyped", StandIn.TOKEN);
            Config config = user.setsUp(folder.resolve("config.yaml"));
            assertThat(user.transcript())
                    .containsSubsequence(
                            "write it as in http://",
                            "Long-lived access tokens",
                            "refused the token",
                            "accepts the token, and has 1 entity.");
            assertThat(user.hidden).contains(StandIn.TOKEN);
            assertThat(config.homeAssistant().address()).hasToString(home.url());
            assertThat(config.homeAssistant().token().reveal()).isEqualTo(StandIn.TOKEN);
            assertThat(user.transcript() + Files.readString(folder.resolve("config.yaml")))
                    .doesNotContain(StandIn.TOKEN);
        }
    }

    @Test
    void pipedAnswersGiveAFileThatPassesCheck() throws Exception {
        String file = folder.resolve("config.yaml").toString();
        try (TestBroker broker = new TestBroker().user("lcd", "s3crét").start()) {
            String answers = "3\n16x2\n" + broker.url() + "\r\nlcd\ns3crét\n";
            assertThat(piped(answers, file, 1)).contains("The input ended", "Nothing was saved");
            assertThat(folder).isEmptyDirectory();
            assertThat(piped(answers + "hall\n", file, 0))
                    .contains("accepts the login")
                    .doesNotContain("s3cr");
        }
        assertThat(Launched.run(0, "check", "--config", file)).contains("Display hall: 16x2");
    }

    private static String piped(String answers, String file, int status) throws Exception {
        try (Launched setup = new Launched("setup", "--config", file)) {
            try (OutputStream in = setup.process().getOutputStream()) {
                in.write(answers.getBytes(UTF_8));
            }
            return setup.exits(status);
        }
    }
}
