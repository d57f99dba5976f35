package lcdagent.net;

import java.nio.file.Path;
import lcdagent.platform.UserFiles;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;

/** A password or token. It prints as "(hidden)", so that no log or message can repeat it by accident. */
public record Secret(String reveal) {
    /** Reads a secret from the first line of a file. Throws a {@link Refusal} if the file is empty or unreadable. */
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
