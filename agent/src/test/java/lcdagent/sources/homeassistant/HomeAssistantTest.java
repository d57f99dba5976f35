package lcdagent.sources.homeassistant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import lcdagent.net.Secret;
import lcdagent.screen.actions.Request;
import lcdagent.screen.readings.Origin;
import lcdagent.screen.readings.Source;
import lcdagent.screen.readings.Value;
import lcdagent.testing.Eventually;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The connection's thread, against the stand-in. */
class HomeAssistantTest {
    @AutoClose
    private final StandIn home = new StandIn().set("light.desk", "on");

    private final List<String> heard = new CopyOnWriteArrayList<>();

    @Test
    void aBugInAListenerCostsNeitherTheConnectionNorTheThread() {
        HomeAssistantSpec spec = new HomeAssistantSpec(Address.parse(home.url()), new Secret(StandIn.TOKEN), null);
        Source.Listener buggy = new Source.Listener() {
            @Override
            public void received(Source source, byte[] payload, Origin origin) {
                heard.add(new String(payload, UTF_8));
                throw new IllegalStateException("a bug");
            }

            @Override
            public void failed(Source source, String reason) {
                heard.add(reason);
            }
        };
        Request.Call toggle = new Request.Call("light.toggle", List.of("light.desk"), new JsonObject());
        try (HomeAssistant client = new HomeAssistant(spec)) {
            client.configure(
                    spec, Map.of(buggy, List.of(Value.plain("lamp", new Source.Entity("light.desk", null)))), Set.of());
            Eventually.holds(() -> assertThat(heard).containsExactly("on"));
            client.call(toggle, () -> {}, _ -> {
                heard.add("ended");
                throw new StackOverflowError();
            });
            Eventually.holds(() -> assertThat(heard).contains("ended"));
            home.set("light.desk", "dim");
            Eventually.holds(() -> assertThat(heard).containsExactly("on", "off", "ended", "dim"));
            assertThat(home.logins()).isOne();
        }
    }
}
