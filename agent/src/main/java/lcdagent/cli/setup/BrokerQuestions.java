package lcdagent.cli.setup;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lcdagent.messaging.mqtt.Broker;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.protocol.Refusal;
import org.jspecify.annotations.Nullable;

/** Asks for the broker and its login until they work, or the user settles for them. */
record BrokerQuestions(Dialogue dialogue) {
    /** The answer for running with no broker. */
    static final String NONE = "none";

    private static final List<String> HOW_TO_GET_ONE = List.of(
            "For a broker on this machine, which lets your own programs show text, run this",
            "in another terminal. Its address is then localhost, and it needs no login.",
            "  sudo apt install mosquitto");

    private enum Remedy {
        ADDRESS("Change the address"),
        LOGIN("Change the user name and the password"),
        RETRY("Try again"),
        KEEP("Go on anyway; lcd-agent keeps trying by itself"),
        AUTHORITY("Give the certificate of the authority (CA) that signed the broker's"),
        WITHOUT("Use no broker");

        final String label;

        Remedy(String label) {
            this.label = label;
        }
    }

    /** Null for no broker. */
    @Nullable
    Login ask(String usualAddress) {
        dialogue.say(
                "",
                "The broker is the MQTT server that passes the messages on. For Home Assistant's",
                "Mosquitto add-on, give Home Assistant's address without http:// and :8123, such",
                "as homeassistant.local, and a Home Assistant user's login. For a port other than",
                "1883, write host:port.");
        dialogue.say(HOW_TO_GET_ONE);
        dialogue.say(
                "With no broker, answer " + NONE + ": the display can still show this machine's figures,",
                "and what a URL, a file or a command gives.");
        Broker first = askAddress(usualAddress);
        if (first == null) {
            return null;
        }
        Login login = askUser(new Login(first, null, null, null));
        while (true) {
            dialogue.say("Trying " + login.broker() + " ...");
            try (Session session =
                    Session.openAny(login.access(), Session.Identity.passing("setup"), (_, _, _) -> {})) {
                session.disconnect();
                dialogue.say(login.username() == null ? "The broker needs no login." : "The broker accepts the login.");
                return login;
            } catch (BrokerException e) {
                switch (askRemedy(login.broker(), e)) {
                    case ADDRESS -> {
                        Broker broker = askAddress(login.broker().toString());
                        if (broker == null) {
                            return null;
                        }
                        login = new Login(
                                broker, login.username(), login.password(), broker.tls() ? login.authorities() : null);
                    }
                    case LOGIN -> login = askUser(login);
                    case AUTHORITY ->
                        login = new Login(login.broker(), login.username(), login.password(), askAuthority());
                    case WITHOUT -> {
                        return null;
                    }
                    case RETRY -> {}
                    case KEEP -> {
                        return login;
                    }
                }
            }
        }
    }

    private Remedy askRemedy(Broker broker, BrokerException failure) {
        dialogue.say(String.valueOf(failure.getMessage()));
        if (isOnThisMachine(broker) && !broker.tls() && !failure.isLoginRefused()) {
            dialogue.say(HOW_TO_GET_ONE);
        }
        List<Remedy> remedies = Arrays.stream(Remedy.values())
                .filter(remedy -> remedy != Remedy.AUTHORITY || broker.tls())
                .toList();
        Remedy likely =
                failure.isLoginRefused() ? Remedy.LOGIN : failure.isUntrusted() ? Remedy.AUTHORITY : Remedy.ADDRESS;
        return dialogue.choose("What now?", remedies, remedy -> remedy.label, likely);
    }

    private static boolean isOnThisMachine(Broker broker) {
        return List.of("localhost", "127.0.0.1", "::1").contains(broker.host());
    }

    private @Nullable Broker askAddress(String usual) {
        return dialogue.ask("What is the broker's address?", usual, BrokerQuestions::broker)
                .orElse(null);
    }

    private static Optional<Broker> broker(String answer) {
        return answer.matches("(?i)" + NONE + "|no( broker)?")
                ? Optional.empty()
                : Optional.of(ConfigText.broker(answer));
    }

    private Login askUser(Login before) {
        while (true) {
            String name = dialogue.ask("What is the user name (Enter for none)?", "", answer -> answer);
            String password = name.isEmpty() ? "" : dialogue.askHidden("What is the password (it is not shown)?");
            Login login = new Login(
                    before.broker(),
                    name.isEmpty() ? null : name,
                    password.isEmpty() ? null : new Secret(password),
                    before.authorities());
            try {
                login.access();
                return login;
            } catch (Refusal refusal) {
                dialogue.refuse(refusal);
            }
        }
    }

    @Nullable
    Path askAuthority() {
        String file = dialogue.ask("Where is that PEM file (Enter for none)?", "", answer -> {
            try {
                Tls.context(answer.isEmpty() ? null : Path.of(answer), null, null);
                return answer;
            } catch (InvalidPathException e) {
                throw new Refusal("give the path of a file");
            }
        });
        return file.isEmpty() ? null : Path.of(file);
    }
}
