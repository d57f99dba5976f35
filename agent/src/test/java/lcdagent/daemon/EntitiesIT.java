package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import lcdagent.testing.homeassistant.StandIn;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole agent against the stand-in for Home Assistant. ConversationTest has whatever takes seconds. */
class EntitiesIT {
    private static final String HALL = """
              - id: hall
                size: 16x2
                simulated: true
                values: {target: {entity: climate.hall, attribute: temperature, decimals: 1}}
                pages: {main: ["{{ states('sensor.outside', with_unit=true) }}", "Target {target}"]}
            """;
    private static final String PORCH =
            "  - {id: porch, size: 16x2, simulated: true, pages: {main: \"{{ states.light.porch.state }}\"}}\n";

    @TempDir
    Path folder;

    @AutoClose
    private final StandIn home = new StandIn()
            .set("sensor.outside", "12.34", "{unit_of_measurement: C}")
            .displayPrecision("sensor.outside", 1)
            .set("climate.hall", "heat", "{temperature: 20}")
            .set("light.porch", "off")
            .set("sensor.unused", "1");

    private String yaml(String displays) {
        return home.yaml() + "displays:\n" + displays;
    }

    private Stream<String> subscriptions() {
        return home.commands("subscribe_entities").stream()
                .map(command -> command.get("entity_ids").toString().replace("\"", ""));
    }

    @Test
    void oneConnectionServesAllDisplaysWithNoBrokerAndOutlastsReloads() {
        try (Running running = new Running(folder, yaml(HALL))) {
            running.awaitGlass("hall", "12.3 C", "Target 20.0");
            running.reload(folder, yaml(HALL + PORCH));
            Eventually.holds(() -> assertThat(running.module("porch")).isNotNull());
            running.awaitGlass("porch", "off", "");
            home.set("light.porch", "on").set("climate.hall", "heat", "{temperature: 21.5}");
            running.awaitGlass("porch", "on", "");
            running.awaitGlass("hall", "12.3 C", "Target 21.5");
            assertThat(home.logins()).isOne();
            assertThat(subscriptions())
                    .containsExactly("[climate.hall,sensor.outside]", "[climate.hall,light.porch,sensor.outside]");

            running.reload(folder, "displays: [{id: hall, size: 16x2, simulated: true, pages: {main: Alone}}]");
            running.awaitGlass("hall", "Alone", "");
            Eventually.holds(() -> assertThat(home.connections()).isZero());
        }
    }

    @Test
    void anUpdateWithTheSameStateEndsStaleness() {
        String display = """
                  - id: hall
                    size: 16x2
                    simulated: true
                    values: {porch: {entity: light.porch, stale_after: 0.5}}
                    pages: {main: "{porch}", ready: {when: "{{ not has_value('light.porch') }}", priority: 1, text: Wait}}
                """;
        try (Running running = new Running(folder, yaml(display))) {
            running.awaitGlass("hall", "--", "");
            AtomicInteger signal = new AtomicInteger();
            Eventually.holds(() -> {
                home.set("light.porch", "off", "{signal: " + signal.incrementAndGet() + "}");
                assertThat(running.glass("hall").getFirst()).startsWith("off");
            });
        }
    }

    @Test
    void aButtonCallsAnActionNowOrSaysWhyNot() {
        String display = """
                  - id: hall
                    size: 16x2
                    simulated: true
                    pages: {main: "{{ state_attr('climate.hall', 'temperature') }}"}
                    buttons:
                      warmer:
                        line: 5
                        press:
                          action: climate.set_temperature
                          entity: climate.hall
                          data: {temperature: "{{ state_attr('climate.hall', 'temperature') + 10.5 }}"}
                """;
        try (Running running = new Running(folder, yaml(display))) {
            running.awaitGlass("hall", "20", "");
            running.hand().press("warmer");
            running.awaitGlass("hall", "30.5", "");
            running.hand().press("warmer");
            Eventually.holds(() -> assertThat(running.glass("hall").toString()).contains("Not sent", "Refused"));
            assertThat(home.commands("call_service"))
                    .map(call -> call.get("service_data").toString())
                    .containsExactly("{\"temperature\":30.5}", "{\"temperature\":41.0}");
        }
    }

    @Test
    void aHeldKeyRepeatsWhileAScriptRunsAndTheScriptsLateFailureIsShown() {
        String display = """
                  - id: hall
                    size: 16x2
                    simulated: true
                    pages: {main: "{{ states('light.porch') }}"}
                    buttons:
                      water: {line: 5, press: {action: script.sprinkle}}
                      lamp: {line: 6, press: {action: light.turn_on, entity: light.porch}, repeat: true}
                """;
        try (Running running = new Running(folder, yaml(display))) {
            running.awaitGlass("hall", "off", "");
            running.hand().press("water");
            Eventually.holds(() -> assertThat(home.commands("call_service")).hasSize(1));
            running.hand().key("lamp", true);
            Eventually.holds(() -> assertThat(home.commands("call_service")).hasSizeGreaterThan(4));
            running.hand().key("lamp", false);
            home.failScripts();
            Eventually.holds(() -> assertThat(running.glass("hall").toString()).contains("Refused"));
        }
    }

    @Test
    void theStatusSaysWhatIsWrongUntilItIsMended() throws Exception {
        home.close();
        try (TestBroker broker = new TestBroker().start();
                Peer peer = new Peer(broker.access(), "lcd/hall/status")) {
            String yaml = "mqtt: {url: " + broker.url() + "}\n" + yaml(HALL);
            try (Running running = new Running(folder, yaml)) {
                peer.awaitLast("lcd/hall/status", "cannot be reached");
                home.start();
                running.awaitGlass("hall", "12.3 C", "Target 20.0");

                home.close();
                home.set("sensor.outside", "-3");
                home.start();
                running.awaitGlass("hall", "-3.0 C", "Target 20.0");

                home.rename("sensor.outside", "sensor.garden");
                peer.awaitLast("lcd/hall/status", "\"sensor.outside\":\"Home Assistant has no entity sensor.outside;");
                running.awaitGlass("hall", "unknown", "Target 20.0");
                home.rename("sensor.garden", "sensor.outside");

                home.replaceToken("renewed");
                peer.awaitLast("lcd/hall/status", "refused the token");
                peer.awaitLast("lcd/hall/status", "\"state\":\"degraded\"");
                running.reload(folder, yaml.replace(StandIn.TOKEN, "renewed"));
                peer.awaitLast("lcd/hall/status", "\"target\":\"ok\",\"sensor.outside\":\"ok\"");
                peer.awaitLast("lcd/hall/status", "\"state\":\"ok\"");
                assertThat(home.refusedLogins()).isOne();

                home.set("sensor.outside", "1", "{history: '" + "x".repeat(5 << 20) + "'}");
                peer.awaitLast("lcd/hall/status", "sent a message that is too large");
            }
        }
    }
}
