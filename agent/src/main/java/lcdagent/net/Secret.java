package lcdagent.net;

import java.nio.file.Path;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;

/** A password or token, which no log or message can repeat by accident. */
public record Secret(String reveal) {
    /** The first line of a file, or throws a {@link Refusal}. */
    public static Secret read(Path file) {
        return new Secret(Text.decode(UserFiles.read(file))
                .lines()
                .findFirst()
                .orElseThrow(() -> new Refusal(file + " is empty; put the secret on its first line")));
    }

    @Override
    public String toString() {
        return "(hidden)";
    }
}
