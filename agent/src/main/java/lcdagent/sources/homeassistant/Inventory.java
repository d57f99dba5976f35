package lcdagent.sources.homeassistant;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import lcdagent.protocol.Json;
import lcdagent.protocol.Refusal;

/** Connects to Home Assistant once and lists all its entities, for the {@code setup} and {@code doctor} commands. */
public final class Inventory {
    /** The current state of one entity in Home Assistant, and the names of that entity's attributes. */
    public record Item(String state, List<String> attributes) {}

    private static final int MOST_BYTES = 32 << 20;
    private static final int PATIENCE_SECONDS = 20;

    private final HomeAssistantSpec spec;
    private final CompletableFuture<SortedMap<String, Item>> states = new CompletableFuture<>();
    private final Link link;

    private Inventory(HomeAssistantSpec spec) {
        this.spec = spec;
        link = new Link(spec, MOST_BYTES, new Link.Receiver() {
            @Override
            public void received(String text) {
                try {
                    handle(Json.parseTolerantly(text).getAsJsonObject());
                } catch (RuntimeException malformed) {
                    fail(ConnectionFailures.NOT_THE_API);
                }
            }

            @Override
            public void disconnected(String failure) {
                fail(failure);
            }
        });
    }

    /**
     * Returns all of Home Assistant's entities by their ids. If the connection or the login fails, throws a {@link
     * Refusal} whose message is a whole sentence for the user.
     */
    public static SortedMap<String, Item> take(HomeAssistantSpec spec) {
        Inventory inventory = new Inventory(spec);
        try (Link link = inventory.link) {
            link.open();
            return inventory
                    .states
                    .orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Refusal refusal
                    ? refusal
                    : new Refusal(spec.sentence(ConnectionFailures.SILENT));
        }
    }

    private void handle(JsonObject message) {
        switch (Login.handle(message, spec.token(), link::send)) {
            case TOKEN_SENT -> {}
            case ACCEPTED -> {
                JsonObject request = ApiMessages.allStates();
                request.addProperty("id", 1);
                link.send(request.toString());
            }
            case REFUSED -> fail(ConnectionFailures.TOKEN_REFUSED);
            case OTHER_MESSAGE -> {
                if (message.get("type").getAsString().equals("result")) {
                    states.complete(itemsOf(message));
                }
            }
        }
    }

    private static SortedMap<String, Item> itemsOf(JsonObject result) {
        SortedMap<String, Item> items = new TreeMap<>();
        for (JsonElement element : result.getAsJsonArray("result")) {
            JsonObject entity = element.getAsJsonObject();
            List<String> attributes =
                    List.copyOf(entity.getAsJsonObject("attributes").keySet());
            items.put(
                    entity.get("entity_id").getAsString(),
                    new Item(entity.get("state").getAsString(), attributes));
        }
        return items;
    }

    private void fail(String failure) {
        states.completeExceptionally(new Refusal(spec.sentence(failure)));
    }
}
