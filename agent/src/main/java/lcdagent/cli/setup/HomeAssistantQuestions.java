package lcdagent.cli.setup;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lcdagent.net.Secret;
import lcdagent.net.Tls;
import lcdagent.protocol.Refusal;
import lcdagent.sources.homeassistant.Address;
import lcdagent.sources.homeassistant.HomeAssistantSpec;
import lcdagent.sources.homeassistant.Inventory;
import lcdagent.sources.homeassistant.Tokens;
import org.jspecify.annotations.Nullable;

/** Offers to connect to Home Assistant, and asks until that works or the user settles for less. */
record HomeAssistantQuestions(Dialogue dialogue) {
    record Answers(Address address, Secret token, @Nullable Path authorities) {}

    private enum Remedy {
        CHANGE("Change the address or the token"),
        RETRY("Try again"),
        KEEP("Go on anyway"),
        WITHOUT("Do without Home Assistant's entities"),
        AUTHORITY("Give the certificate of the authority (CA) that signed its own");

        final String label;

        Remedy(String label) {
            this.label = label;
        }
    }

    /**
     * Null for no connection.
     *
     * @param earlier the address in the file that is being replaced, if it has one
     */
    @Nullable
    Answers ask(@Nullable Address earlier) {
        dialogue.say("", "Pages can show Home Assistant's entities, and buttons can work them.");
        if (!dialogue.offer("Connect to Home Assistant?", earlier != null)) {
            return null;
        }
        Address address = askAddress(earlier == null ? "http://homeassistant.local:8123" : earlier.toString());
        dialogue.say(
                "It needs a token. To make one,",
                HomeAssistantSpec.WHERE_TOKENS_ARE_MADE + ".",
                "A token has all the rights of its user, so log in as one who is no administrator.");
        Answers answers = new Answers(address, askToken(null), null);
        while (!works(answers)) {
            switch (askRemedy(answers.address())) {
                case CHANGE -> {
                    Address next = askAddress(answers.address().toString());
                    answers = new Answers(next, askToken(answers.token()), next.tls() ? answers.authorities() : null);
                }
                case AUTHORITY ->
                    answers = new Answers(
                            answers.address(), answers.token(), new BrokerQuestions(dialogue).askAuthority());
                case RETRY -> {}
                case KEEP -> {
                    return answers;
                }
                case WITHOUT -> {
                    return null;
                }
            }
        }
        return answers;
    }

    private boolean works(Answers answers) {
        dialogue.say("Trying " + answers.address() + " ...");
        try {
            HomeAssistantSpec spec = new HomeAssistantSpec(
                    answers.address(), answers.token(), Tls.context(answers.authorities(), null, null));
            int count = Inventory.take(spec).size();
            dialogue.say(
                    "Home Assistant accepts the token, and has " + count + (count == 1 ? " entity." : " entities."));
            return true;
        } catch (Refusal refusal) {
            dialogue.say(refusal.reason());
            return false;
        }
    }

    private Remedy askRemedy(Address address) {
        List<Remedy> remedies = Arrays.stream(Remedy.values())
                .filter(remedy -> remedy != Remedy.AUTHORITY || address.tls())
                .toList();
        return dialogue.choose("What now?", remedies, remedy -> remedy.label, Remedy.CHANGE);
    }

    private Address askAddress(String usual) {
        return dialogue.ask("At what address does a browser open it?", usual, Address::parse);
    }

    private Secret askToken(@Nullable Secret earlier) {
        while (true) {
            Optional<Secret> token = Tokens.find(dialogue.askHidden(
                    "Paste the token (it is not shown" + (earlier == null ? "):" : "; Enter keeps it):")));
            if (token.isPresent()) {
                Tokens.warningAbout(token.get()).ifPresent(doubt -> dialogue.say("Warning: " + doubt + "."));
                return token.get();
            } else if (earlier != null) {
                return earlier;
            }
        }
    }
}
