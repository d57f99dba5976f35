package lcdagent.bench;

import java.util.List;
import java.util.Map;
import lcdagent.config.DisplayConfig;
import lcdagent.device.SimHardware;
import lcdagent.device.bus.Bus;
import lcdagent.device.hd44780.Panel;
import lcdagent.device.sim.SimModule;
import lcdagent.glass.Geometry;
import lcdagent.glass.Image;
import lcdagent.messaging.mqtt.Access;
import lcdagent.messaging.mqtt.BrokerException;
import lcdagent.messaging.mqtt.Session;
import lcdagent.platform.Clock;
import lcdagent.protocol.Frame;
import lcdagent.protocol.Json;
import lcdagent.protocol.Line;
import lcdagent.protocol.Text;

/** The baseline: a subscriber that repaints every cell of every frame, with a fixed delay after each byte. */
final class Repainter implements AutoCloseable {
    /** The usual safe wait for a controller at 190 kHz. */
    private static final long DELAY = 65_000;

    final SimModule module;
    private final Bus bus;
    private final Session session;

    Repainter(DisplayConfig config, double khz, Access access, String topic) throws BrokerException {
        module = SimHardware.module(config.hardware(), khz);
        bus = SimHardware.opener(config.hardware(), module).bus().get();
        Panel starter = new Panel(config.panel(), "", () -> bus, Clock.system());
        starter.show(Image.blank(Geometry.G20X4));
        session = Session.open(
                access.brokers().getFirst(),
                access,
                Session.Identity.passing("repaint"),
                (_, payload, _) -> paint(payload),
                () -> {});
        session.subscribe(Map.of(topic, 1));
    }

    private void paint(byte[] payload) {
        List<Line> lines = Frame.fromJson(Json.parse(Text.decode(payload))).lines();
        for (int row = 0; row < 4; row++) {
            write(false, List.of(0x80, 0xC0, 0x94, 0xD4).get(row));
            lines.get(row).text().chars().forEach(code -> write(true, code));
        }
    }

    private void write(boolean rs, int value) {
        bus.strobe(0, rs, value & 0xF0);
        bus.strobe(0, rs, value << 4 & 0xF0);
        bus.flush();
        Clock.system().await(Clock.system().now() + DELAY);
    }

    @Override
    public void close() {
        session.close();
        bus.close();
    }
}
