package lcdagent.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import lcdagent.protocol.Message;

/** The manual's example of a 3D printer, which the demo's display carries and the tour sets going. */
final class PrinterExample {
    private static final String TOPIC = "device/SERIAL/report";

    /** The report that hides the printer's page again. */
    static final Message IDLE = new Message(TOPIC, "{\"print\": {\"gcode_state\": \"IDLE\"}}");

    private PrinterExample() {}

    /** The example's values and pages, indented as a display's keys. */
    static String keys() {
        String yaml = read("printer.yaml");
        return yaml.substring(yaml.indexOf("    values:"));
    }

    static List<Message> reports() {
        return read("printer.txt")
                .lines()
                .filter(line -> line.startsWith(TOPIC))
                .map(line -> new Message(TOPIC, line.substring(TOPIC.length() + 1)))
                .toList();
    }

    private static String read(String name) {
        try (InputStream in = requireNonNull(PrinterExample.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
