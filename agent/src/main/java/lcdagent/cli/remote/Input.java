package lcdagent.cli.remote;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import lcdagent.protocol.Limits;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import org.jspecify.annotations.Nullable;

/** Reads what is piped to {@code send}, and warns of input that looks wrong. */
final class Input {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    /** A longer line is cut. A row would take minutes to scroll through this much. */
    private static final int LONGEST_LINE = 2048;

    private Input() {}

    /** Throws a {@link Refusal} if there is nothing at all, as when the command before the pipe has failed. */
    static byte[] readAll() throws IOException {
        Thread hint = Thread.ofPlatform().daemon().start(() -> {
            try {
                Thread.sleep(PATIENCE);
                System.err.println("Waiting for the text on standard input to end (Ctrl-D on a keyboard);"
                        + " to show each line as it comes, use --follow.");
            } catch (InterruptedException ended) {
                // The input ended before the hint was due.
            }
        });
        byte[] bytes = System.in.readNBytes(Limits.PAYLOAD_BYTES + 1);
        hint.interrupt();
        if (bytes.length == 0) {
            throw new Refusal(
                    "Standard input is empty, so nothing was sent; to clear the display, give '' as the text.");
        }
        return bytes;
    }

    /** Up to the next LF or CR, so that a progress line counts too. Null at the end. */
    static byte @Nullable [] readLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = in.read(); next != '\n' && next != '\r'; next = in.read()) {
            if (next < 0) {
                return line.size() == 0 ? null : line.toByteArray();
            } else if (line.size() < LONGEST_LINE) {
                line.write(next);
            }
        }
        return line.toByteArray();
    }

    /** Returns whether a warning was printed. In an argument, Java has already turned stray bytes into U+FFFD. */
    static boolean warnUnlessUnicode(byte[] bytes) {
        boolean cut = bytes.length == LONGEST_LINE || bytes.length > Limits.PAYLOAD_BYTES;
        boolean doubtful = !cut && (!Text.isUnicode(bytes) || Text.decode(bytes).contains("\uFFFD"));
        if (doubtful) {
            System.err.println(
                    "Warning: the text is not UTF-8, so it may show wrong: other bytes are read as Windows-1252."
                            + " Convert it first, as with iconv -f WINDOWS-1251 -t UTF-8.");
        }
        return doubtful;
    }
}
