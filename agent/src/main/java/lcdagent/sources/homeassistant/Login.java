package lcdagent.sources.homeassistant;

import com.google.gson.JsonObject;
import java.util.function.Consumer;
import lcdagent.net.Secret;

/**
 * The exchange that opens every WebSocket to Home Assistant: the server asks for a token, the client sends one, and the
 * server accepts or refuses the token.
 */
final class Login {
    /** What one message from Home Assistant meant for the login. */
    enum Step {
        TOKEN_SENT,
        ACCEPTED,
        REFUSED,
        OTHER_MESSAGE
    }

    private Login() {}

    /** Sends the token if Home Assistant's message asks for one, and returns what the message meant for the login. */
    static Step handle(JsonObject message, Secret token, Consumer<String> send) {
        return switch (message.get("type").getAsString()) {
            case "auth_required" -> {
                JsonObject answer = new JsonObject();
                answer.addProperty("type", "auth");
                answer.addProperty("access_token", token.reveal());
                send.accept(answer.toString());
                yield Step.TOKEN_SENT;
            }
            case "auth_ok" -> Step.ACCEPTED;
            case "auth_invalid" -> Step.REFUSED;
            default -> Step.OTHER_MESSAGE;
        };
    }
}
