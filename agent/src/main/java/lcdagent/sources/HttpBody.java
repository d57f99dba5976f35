package lcdagent.sources;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PushbackInputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.zip.GZIPInputStream;

/** Reads the body of a successful HTTP answer: unpacks gzip, checks the length, and converts the text to UTF-8. */
final class HttpBody {
    private static final Set<String> GZIP = Set.of("gzip", "x-gzip");

    /**
     * The compression methods that the agent cannot unpack. An unknown Content-Encoding is ignored, because small
     * servers wrongly put words such as UTF-8 in that header.
     */
    private static final Set<String> UNREADABLE = Set.of("deflate", "br", "zstd", "compress");

    private HttpBody() {}

    static byte[] read(HttpURLConnection connection, URI address) throws IOException, SourceException {
        String encoding =
                Objects.toString(connection.getContentEncoding(), "").strip().toLowerCase(Locale.ROOT);
        try (PushbackInputStream raw = new PushbackInputStream(new Interruptible(connection.getInputStream()))) {
            boolean empty = isEmpty(raw);
            if (!empty && UNREADABLE.contains(encoding)) {
                throw HttpFailures.unusableAnswer(
                        address,
                        "compresses its answer with " + encoding + ", and only gzip can be read;"
                                + " remove any Accept-Encoding from headers, or use curl --compressed as a command");
            }
            boolean zipped = !empty && GZIP.contains(encoding);
            try (InputStream in = zipped ? new GZIPInputStream(raw) : raw) {
                byte[] bytes = in.readNBytes(Fetcher.LARGEST + 1);
                if (bytes.length > Fetcher.LARGEST) {
                    throw HttpFailures.unusableAnswer(address, "sends more than 1 MiB; ask it for less");
                } else if (!zipped && bytes.length < promisedLength(connection)) {
                    throw new IOException("shorter than its Content-Length");
                }
                return DeclaredCharset.toUtf8(bytes, connection.getContentType());
            }
        }
    }

    /**
     * Returns the length of the body according to Content-Length. An answer with the status 204 has no body, whatever
     * its headers say.
     */
    private static long promisedLength(HttpURLConnection connection) throws IOException {
        return connection.getResponseCode() == HttpURLConnection.HTTP_NO_CONTENT
                ? 0
                : connection.getContentLengthLong();
    }

    private static boolean isEmpty(PushbackInputStream in) throws IOException {
        int first = in.read();
        if (first >= 0) {
            in.unread(first);
        }
        return first < 0;
    }

    /**
     * A stream that checks for an interrupt before each read, so that a download can be abandoned. A socket ignores
     * interrupts, and its own time-out never fires while a server keeps sending a few bytes at a time.
     */
    private static final class Interruptible extends FilterInputStream {
        Interruptible(InputStream in) {
            super(in);
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (Thread.interrupted()) {
                throw new InterruptedIOException();
            }
            return in.read(buffer, offset, length);
        }
    }
}
