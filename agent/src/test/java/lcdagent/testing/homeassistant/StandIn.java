package lcdagent.testing.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import lcdagent.testing.homeassistant.Services.Refused;
import lcdagent.testing.homeassistant.StateMachine.State;

/**
 * A stand-in for Home Assistant's WebSocket API on a loopback port, which follows the behaviour of its
 * {@code websocket_api} component. {@link #main} runs it by hand.
 */
public final class StandIn implements AutoCloseable {
    public static final String TOKEN = "stand-in.t0ken.s3cret";

    private static final String VERSION = "2026.12.0";

    private final StateMachine states = new StateMachine(this::broadcast);
    private final Map<String, Integer> precisions = new HashMap<>();
    private final List<Client> clients = new CopyOnWriteArrayList<>();
    private final List<JsonObject> commands = new CopyOnWriteArrayList<>();
    private final List<Runnable> scriptFailures = new ArrayList<>();
    private Consumer<JsonObject> onCall = _ -> {};
    private String token = TOKEN;
    private int logins;
    private int refusedLogins;
    private boolean silent;
    private int port;
    private WebSocketServer server;

    /** Listens on a free port. */
    public StandIn() {
        this(0);
    }

    private StandIn(int port) {
        this.port = port;
        start();
    }

    /**
     * Takes a port, or finds one. Prints the URL and the token, and then each action that is called. Each line of
     * input is {@code ID STATE}, with attributes as JSON after that if they change, and is answered with the new state.
     */
    public static void main(String[] args) throws IOException {
        try (StandIn home = new StandIn(args.length > 0 ? Integer.parseInt(args[0]) : 0)) {
            System.out.println(home.url() + " " + TOKEN);
            synchronized (home) {
                home.onCall = System.out::println;
            }
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                String[] parts = line.split(" (?=\\{)", 2);
                String[] words = parts[0].split(" ", 2);
                if (words.length == 2 && parts.length == 2) {
                    home.set(words[0], words[1], parts[1]);
                } else if (words.length == 2) {
                    home.set(words[0], words[1]);
                }
                System.out.println(home.state(words[0]));
            }
        }
    }

    public String url() {
        return "http://127.0.0.1:" + port;
    }

    public int port() {
        return port;
    }

    /** The key of a configuration that connects here. */
    public String yaml() {
        return "home_assistant: {url: \"%s\", token: %s}\n".formatted(url(), TOKEN);
    }

    /** Listens again after {@link #close}, on the same port and with the same entities. */
    public void start() {
        server = new WebSocketServer(port, "/api/websocket", this::accept);
        port = server.port();
    }

    private synchronized Consumer<String> accept(WebSocketServer.Socket socket) {
        Client client = new Client(socket);
        clients.add(client);
        socket.onClose(() -> clients.remove(client));
        client.greet("auth_required");
        return text -> receive(client, JsonParser.parseString(text).getAsJsonObject());
    }

    /** Keeps the attributes. */
    public synchronized StandIn set(String id, String state) {
        State old = states.get(id);
        states.set(id, state, old == null ? new JsonObject() : old.attributes());
        return this;
    }

    /** The attributes are JSON, and replace all earlier ones. */
    public synchronized StandIn set(String id, String state, String attributes) {
        states.set(id, state, JsonParser.parseString(attributes).getAsJsonObject());
        return this;
    }

    /** The decimals that a sensor's settings ask for. */
    public synchronized StandIn displayPrecision(String id, int decimals) {
        precisions.put(id, decimals);
        return this;
    }

    public synchronized void remove(String id) {
        states.remove(id);
    }

    public synchronized void rename(String id, String newId) {
        State old = states.get(id);
        states.remove(id);
        states.set(newId, old.state(), old.attributes());
    }

    /** As {@code get_states} has it, or null. */
    public synchronized JsonObject state(String id) {
        return states.get(id) == null ? null : states.get(id).whole();
    }

    /** Hangs up on everyone, as deleting a token does, and from then on takes only this one. */
    public synchronized void replaceToken(String next) {
        token = next;
        clients.forEach(client -> client.socket.close());
    }

    /** Keeps its connections, but hears and says nothing, like a machine whose cable is pulled. */
    public synchronized void silent(boolean isSilent) {
        silent = isSilent;
    }

    /** Ends each running script with an error. Until then, the call of a script has no result. */
    public synchronized void failScripts() {
        scriptFailures.forEach(Runnable::run);
        scriptFailures.clear();
    }

    /** How many have logged in so far. */
    public synchronized int logins() {
        return logins;
    }

    /** Each counts towards a ban. */
    public synchronized int refusedLogins() {
        return refusedLogins;
    }

    public int connections() {
        return clients.size();
    }

    /** Those of this type that have come so far. */
    public List<JsonObject> commands(String type) {
        return commands.stream()
                .filter(command -> command.get("type").getAsString().equals(type))
                .toList();
    }

    private void broadcast(String id, JsonObject event) {
        clients.forEach(client -> client.subscriptions.forEach((subscription, ids) -> {
            if (ids.isEmpty() || ids.contains(id)) {
                client.send(subscription, "event", "event", event);
            }
        }));
    }

    private synchronized void receive(Client client, JsonObject message) {
        if (silent) {
            return;
        }
        if (client.loggedIn) {
            client.command(message);
        } else if (message.has("access_token")
                && message.get("access_token").getAsString().equals(token)) {
            logins++;
            client.loggedIn = true;
            client.greet("auth_ok");
        } else {
            refusedLogins++;
            client.send("{\"type\":\"auth_invalid\",\"message\":\"The token is not valid\"}");
            client.socket.close();
        }
    }

    @Override
    public void close() {
        server.close();
    }

    private final class Client {
        final WebSocketServer.Socket socket;
        final Map<Integer, List<String>> subscriptions = new HashMap<>();
        boolean loggedIn;
        int lastId;

        Client(WebSocketServer.Socket socket) {
            this.socket = socket;
        }

        void command(JsonObject message) {
            commands.add(message);
            int id = message.get("id").getAsInt();
            try {
                if (id <= lastId) {
                    throw new Refused("id_reuse", "The id must rise.");
                }
                lastId = id;
                answer(id, message);
            } catch (Refused refused) {
                refuse(id, refused);
            }
        }

        private void refuse(int id, Refused refused) {
            JsonObject error = new JsonObject();
            error.addProperty("code", refused.code);
            error.addProperty("message", refused.getMessage());
            send(id, "result", "error", error);
        }

        private void answer(int id, JsonObject message) {
            switch (message.get("type").getAsString()) {
                case "ping" -> send("{\"id\":" + id + ",\"type\":\"pong\"}");
                case "supported_features" -> succeed(id, JsonNull.INSTANCE);
                case "subscribe_entities" -> subscribe(id, entityIds(message.get("entity_ids")));
                case "unsubscribe_events" -> {
                    if (subscriptions.remove(message.get("subscription").getAsInt()) == null) {
                        throw new Refused("not_found", "There is no such subscription.");
                    }
                    succeed(id, JsonNull.INSTANCE);
                }
                case "get_states" -> {
                    JsonArray all = new JsonArray();
                    states.all().forEach(state -> all.add(state.whole()));
                    succeed(id, all);
                }
                case "config/entity_registry/get_entries" -> succeed(id, entries(entityIds(message.get("entity_ids"))));
                case "call_service" -> call(id, message);
                default -> throw new Refused("unknown_command", "There is no such command.");
            }
        }

        /** No ids mean all entities, and an id that is unknown is left out. */
        private void subscribe(int id, List<String> ids) {
            subscriptions.put(id, ids);
            succeed(id, JsonNull.INSTANCE);
            JsonObject present = new JsonObject();
            states.all().stream()
                    .filter(state -> ids.isEmpty() || ids.contains(state.id()))
                    .forEach(state -> present.add(state.id(), state.compressed()));
            send(id, "event", "event", StateMachine.nest("a", present));
        }

        private JsonObject entries(List<String> ids) {
            JsonObject entries = new JsonObject();
            for (String id : ids) {
                String entry = "{options: {sensor: {suggested_display_precision: %d}}}".formatted(precisions.get(id));
                entries.add(id, precisions.containsKey(id) ? JsonParser.parseString(entry) : JsonNull.INSTANCE);
            }
            return entries;
        }

        /** The changes go out before the result. */
        private void call(int id, JsonObject message) {
            onCall.accept(message);
            if (message.get("domain").getAsString().equals("script")) {
                scriptFailures.add(() -> refuse(id, new Refused("home_assistant_error", "The script failed.")));
                return;
            }
            JsonObject data = message.has("service_data") ? message.getAsJsonObject("service_data") : new JsonObject();
            Services.call(
                    states,
                    message.get("domain").getAsString() + "."
                            + message.get("service").getAsString(),
                    entityIds((message.has("target") ? message.getAsJsonObject("target") : data).get("entity_id")),
                    data);
            succeed(id, StateMachine.nest("context", new JsonObject()));
        }

        /** One bad id spoils the whole command. */
        private static List<String> entityIds(JsonElement json) {
            List<String> ids = new ArrayList<>();
            if (json instanceof JsonArray array) {
                array.forEach(id -> ids.add(id.getAsString()));
            } else if (json != null) {
                ids.add(json.getAsString());
            }
            for (String id : ids) {
                if (!id.matches("(?!.*?__.*\\.)(?!_)[a-z0-9_]+(?<!_)\\.(?!_)[a-z0-9_]+(?<!_)")) {
                    throw new Refused("invalid_format", id + " is not an entity's id.");
                }
            }
            return ids;
        }

        private void succeed(int id, JsonElement result) {
            send(id, "result", "result", result);
        }

        void greet(String type) {
            send("{\"type\":\"%s\",\"ha_version\":\"%s\"}".formatted(type, VERSION));
        }

        void send(int id, String type, String key, JsonElement value) {
            JsonObject message = new JsonObject();
            message.addProperty("id", id);
            message.addProperty("type", type);
            if (type.equals("result")) {
                message.addProperty("success", key.equals("result"));
            }
            message.add(key, value);
            send(message.toString());
        }

        void send(String text) {
            if (!silent) {
                socket.send(text);
            }
        }
    }
}
