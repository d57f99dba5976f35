package lcdagent.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import lcdagent.protocol.Topics;
import lcdagent.testing.Eventually;
import lcdagent.testing.Peer;
import lcdagent.testing.Relay;
import lcdagent.testing.Running;
import lcdagent.testing.TestBroker;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From simulated contacts to a real broker, and back to the glass. */
class ControlsIT {
    private static final Topics TOPICS = Topics.of("d");
    private static final String DISCOVERY = "homeassistant/device/lcd_d/config";
    private static final String KEYS = """
            buttons: {select: 5, lamp: {line: 6, press: {publish: lamp/set, payload: TOGGLE}}}, encoder: {a: 20, b: 21},
            values: {target: target}, pages: {a: A, b: B},
            menu: [{label: Target, number: heat/set, value: target, min: 5, max: 30, step: 0.5}]""".replace('\n', ' ');

    private final TestBroker broker = new TestBroker();

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws Exception {
        broker.start();
    }

    @AfterEach
    void stop() {
        broker.close();
    }

    private Running start(Peer peer, String url, String keys) {
        int before = Collections.frequency(peer.all(TOPICS.availability()), "online");
        Running running = Running.one(folder, "url: " + url, "d", keys);
        Eventually.holds(() -> assertThat(Collections.frequency(peer.all(TOPICS.availability()), "online"))
                .isGreaterThan(before));
        return running;
    }

    @Test
    void aKnobSetsATargetAndNothingIsQueuedWhileTheBrokerIsAway() throws Exception {
        try (Peer peer = new Peer(broker.access(), "#");
                Relay relay = new Relay(broker.port());
                Running running = start(peer, relay.url(), KEYS)) {
            peer.send("target", "20");
            peer.awaitLast(TOPICS.status(), "\"target\":\"ok\"");
            running.hand().press("select");
            running.awaitGlass("d", ">Target       20", "");
            running.hand().press("select");
            running.awaitGlass("d", ">Target   [20.0]", "");
            running.hand().turn(7);
            running.awaitGlass("d", ">Target   [23.5]", "");
            running.hand().press("select");
            peer.awaitLast("heat/set", "23.5");
            assertThat(peer.last(TOPICS.button())).isEqualTo("{\"button\":\"select\",\"event_type\":\"press\"}");

            peer.send(TOPICS.set("button"), "lamp");
            peer.awaitLast(TOPICS.result(), "remote_buttons: true");
            relay.set(Relay.Mode.CLOSING);
            Eventually.holds(() -> {
                running.hand().press("lamp");
                assertThat(running.glass("d")).containsExactly("    Not sent", "   No broker");
            });
            relay.set(Relay.Mode.WORKING);
            peer.send(TOPICS.set("notify"), "Back");
            running.awaitGlass("d", "Back", "");
            peer.awaitLast(TOPICS.result(), "set/notify");
            assertThat(peer.all("lamp/set")).isEmpty();
            running.hand().press("lamp");
            peer.awaitLast("lamp/set", "TOGGLE");
        }
    }

    @Test
    void anActionThatASilentLinkSwallowsIsToldOnTheGlass() throws Exception {
        try (Peer peer = new Peer(broker.access(), "#");
                Relay relay = new Relay(broker.port());
                Running running = start(peer, relay.url(), KEYS)) {
            relay.set(Relay.Mode.SILENT);
            running.hand().press("lamp");
            running.awaitGlass("d", "    Not sent", "   No broker");
        }
    }

    @Test
    void aPressThatWaitedAtTheBrokerIsRefused() throws Exception {
        try (Peer peer = new Peer(broker.access(), "#")) {
            start(peer, broker.url(), KEYS + ", remote_buttons: true").close();
            // More than a broker sends before the display has subscribed.
            for (int i = 0; i < 200; i++) {
                peer.send(TOPICS.set("line/1"), "line " + i);
            }
            peer.send(TOPICS.set("button"), "lamp");
            try (Running _ = start(peer, broker.url(), KEYS + ", remote_buttons: true")) {
                Eventually.holds(() -> assertThat(peer.all(TOPICS.result())).anyMatch(it -> it.contains("set/button")));
                assertThat(peer.all("lamp/set")).isEmpty();
                assertThat(peer.all(TOPICS.result())).anyMatch(it -> it.contains("while the display was away"));
            }
        }
    }

    @Test
    void keysWorkBeforeThereHasBeenABroker() {
        try (Running running = Running.one(folder, "url: mqtt://127.0.0.1:" + TestBroker.freePort(), "d", KEYS)) {
            Eventually.holds(() -> assertThat(running.glass("d").getFirst()).startsWith("d 192"));
            // On a busy machine, the glass is drawn well before the keys are open.
            Eventually.holds(() -> {
                running.hand().turn(1);
                assertThat(running.glass("d").getFirst()).isIn("A", "B");
            });
            running.hand().press("select");
            running.awaitGlass("d", ">Target       --", "");
        }
    }

    @Test
    void aButtonThatOnlyReportsSaysSoWhenItCannot() {
        try (Running running =
                Running.one(folder, "url: mqtt://127.0.0.1:" + TestBroker.freePort(), "d", "buttons: {bell: 5}")) {
            Eventually.holds(() -> assertThat(running.glass("d").getFirst()).startsWith("d 192"));
            Eventually.holds(() -> {
                running.hand().press("bell");
                assertThat(running.glass("d")).containsExactly("    Not sent", "   No broker");
            });
        }
    }

    @Test
    void brightnessAndColourAreSavedAndHomeAssistantFollowsTheHardware() throws Exception {
        String plate = "i2c: {board: adafruit-plate}, backlight: {led: lcd}";
        try (Peer peer = new Peer(broker.access(), "#")) {
            try (Running running = start(peer, broker.url(), plate)) {
                peer.awaitLast(TOPICS.status(), "\"brightness\":100", "\"backlight_color\":\"#ffffff\"");
                peer.awaitLast(DISCOVERY, "lcd_d_button_back", "set/brightness", "set/backlight_color");
                peer.send(TOPICS.set("brightness"), "40");
                peer.send(TOPICS.set("backlight_color"), "red");
                peer.awaitLast(TOPICS.status(), "\"brightness\":40", "#ff0000");
            }
            try (Running running = start(peer, broker.url(), "")) {
                assertThat(peer.last(TOPICS.status())).contains("\"brightness\":40", "#ff0000");
                Eventually.holds(() -> assertThat(peer.all(DISCOVERY))
                        .anyMatch(config -> config.contains("\"button_back\":{\"p\":\"event\"}")));
                Eventually.holds(
                        () -> assertThat(peer.last(DISCOVERY)).doesNotContain("button_back", "set/brightness"));
            }
        }
    }
}
