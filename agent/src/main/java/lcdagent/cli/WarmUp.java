package lcdagent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import lcdagent.config.Config;
import lcdagent.daemon.Agent;
import lcdagent.daemon.state.Saved;
import lcdagent.daemon.state.StateFile;
import lcdagent.device.Hardware;
import lcdagent.device.SimHardware;
import lcdagent.device.sim.SimKeys;
import lcdagent.device.sim.SimModule;
import lcdagent.platform.Interpreter;
import lcdagent.platform.LocalHost;
import lcdagent.protocol.Message;
import lcdagent.time.Now;

/**
 * The run from which the JVM makes its start-up cache: the real daemon, on simulated displays. It talks to a few canned
 * packets, since an embedded broker's classes would end up in the cache and so in the daemon's memory.
 */
public final class WarmUp {
    private static final String CONFIG = """
            mqtt: {url: "mqtt://127.0.0.1:%d", retained_probe: false}
            state_dir: .
            displays:
              - {id: a, groups: [all], size: 20x4, simulated: true, read_back: true, values: {v: {topic: v, field: f, decimals: 1}},
                 pages: {p: {lines: [{text: "{time} {ip}", right: "{v}"}]}}}
              - {id: b, groups: [all], size: 16x2, simulated: true, i2c: {address: 0x27}}
              - id: c  # In no group, so that no message covers its templates.
                size: 20x4
                gpio: {chip: 9999, rs: 1, e: 2, data: [3, 4, 5, 6]}
                values:
                  v: {topic: v, field: f}
                  w: {topic: v, where: {f: 1}, map: {0: a}, value_template: "{{ value_json.f | float / 2 }}"}
                pages:
                  p:
                    when: "{{ v != 2 and age('v') != 9 }}"
                    lines:
                      - "{{ '%%5.1f' | format(v) }} {{ w | round }} {v} {{ now().strftime('%%H:%%M') }} {{ '{:3}'.format(1) }}"
                      - "{%% for n in [v, w] %%}{{ n | duration if n > 0 else 'x' }}{%% endfor %%}"
                      - {bar: "{{ system.cpu_percent }}", max: "{{ v * 2 }}"}
            """;
    private static final String KEYS = """
            mqtt: {url: "mqtt://127.0.0.1:%d", retained_probe: false}
            state_dir: .
            displays:
              - {id: d, size: 16x2, simulated: true, buttons: {next: 16, select: 26}, encoder: {a: 20, b: 21},
                 pages: {p: [a], q: [b]}, menu: [{label: a, number: n, min: 0, max: 9}]}
            """;
    private static final List<Message> MESSAGES = List.of(
            new Message("v", "{\"f\": 1}"),
            new Message("lcd/all/set/text", "Küche 21.5°C 5€ 🔔"),
            new Message("lcd/all/set/line/1", "A line too long for its row"),
            new Message("lcd/all/set/frame", "{'lines': [{'bar': 42}, {'spark': [1, 2]}, {'big': 1}], 'priority': 1}"),
            new Message("lcd/all/set/power", "refused"),
            new Message("lcd/all/set/notify", "Hello"),
            new Message("lcd/all/set/command", "repair"));

    private WarmUp() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        ServerSocket server = new ServerSocket(0, 8, InetAddress.ofLiteral("127.0.0.1"));
        Path config = Files.writeString(Path.of(args[0], "config.yaml"), CONFIG.formatted(server.getLocalPort()));
        new StateFile(Path.of(args[0]), "a").save(Saved.NOTHING, new Now(0, Instant.now()));
        Thread.ofPlatform().daemon().start(() -> Main.main(new String[] {"run", "--config", config.toString()}));
        SimKeys hand = startWithKeys(KEYS.formatted(server.getLocalPort()), config);
        server.setSoTimeout((int) Interpreter.allow(Duration.ofMinutes(1)).toMillis());
        for (int display = 0; display < 4; display++) {
            Socket socket = server.accept();
            Thread.ofPlatform().daemon().start(() -> answer(socket));
        }
        Thread.sleep(Interpreter.allow(Duration.ofSeconds(1)));
        List.of("next", "select", "select").forEach(hand::press);
        hand.turn(1);
        hand.press("select");
        System.exit(0);
    }

    /** An agent of its own, since {@code run} keeps its simulated modules out of reach. */
    private static SimKeys startWithKeys(String yaml, Path file) {
        Config config = Config.parse(yaml, file, Map.of(), "");
        Hardware hardware = config.displays().getFirst().hardware();
        SimModule module = SimHardware.module(hardware, SimHardware.NOMINAL_KHZ);
        var _ = new Agent(config, new LocalHost(), _ -> SimHardware.opener(hardware, module));
        return SimHardware.hand(hardware, module);
    }

    private static void answer(Socket socket) {
        try (socket) {
            DataInputStream in = new DataInputStream(socket.getInputStream());
            OutputStream out = socket.getOutputStream();
            while (true) {
                int header = in.readUnsignedByte();
                int length = in.readUnsignedByte();
                byte[] body = in.readNBytes(length < 0x80 ? length : length - 0x80 + (in.readUnsignedByte() << 7));
                switch (header & 0xFE) {
                    case 0x10 -> out.write(new byte[] {0x20, 2, 0, 0}); // CONNECT
                    case 0x32 ->
                        out.write(new byte[] {0x40, 2, body[2 + body[1]], body[3 + body[1]]}); // PUBLISH at QoS 1
                    case 0x82 -> { // SUBSCRIBE
                        out.write(new byte[] {(byte) 0x90, 3, body[0], body[1], 0});
                        for (Message message : MESSAGES) {
                            publish(out, message);
                        }
                    }
                    default -> {}
                }
            }
        } catch (IOException closed) {
            // The agent has left.
        }
    }

    /** Text goes retained, and the rest live. */
    private static void publish(OutputStream out, Message message) throws IOException {
        byte[] body =
                ("\0" + (char) message.topic().length() + message.topic() + "\0\1" + message.payload()).getBytes(UTF_8);
        out.write(new byte[] {(byte) (message.topic().endsWith("text") ? 0x33 : 0x32), (byte) body.length});
        out.write(body);
    }
}
