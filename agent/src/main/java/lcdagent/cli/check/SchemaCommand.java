package lcdagent.cli.check;

import static java.nio.charset.StandardCharsets.UTF_8;

import lcdagent.config.ConfigSchema;
import picocli.CommandLine;

@CommandLine.Command(
        name = "schema",
        description = "Print the configuration's JSON Schema, with which an editor completes and checks keys.")
public final class SchemaCommand implements Runnable {
    @Override
    public void run() {
        // Not in the terminal's encoding, since JSON is UTF-8.
        System.out.writeBytes(ConfigSchema.json().getBytes(UTF_8));
        System.out.flush();
    }
}
