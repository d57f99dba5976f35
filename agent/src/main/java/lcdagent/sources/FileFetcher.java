package lcdagent.sources;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import lcdagent.protocol.Text;
import lcdagent.screen.readings.PollSettings;
import lcdagent.screen.readings.Source;

/**
 * Reads a value's file. A {@code *} in the path is matched again at each poll, since a sensor's folder appears and
 * disappears with the sensor.
 */
final class FileFetcher implements Fetcher {
    private final Path pattern;
    private final TimeLimiter limiter = new TimeLimiter();

    FileFetcher(Source.File source) {
        pattern = Path.of(source.path());
    }

    @Override
    public byte[] fetch(Duration timeout) throws SourceException, InterruptedException {
        try {
            return limiter.call(this::read, timeout);
        } catch (TimeoutException e) {
            throw failure("gave nothing within " + PollSettings.seconds(timeout) + "; check its device or its mount");
        }
    }

    private byte[] read() throws SourceException {
        try {
            Path file = find();
            // The kind of file is checked before the file is opened, because merely opening a pipe can block for ever.
            if (!Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
                throw failure("is a folder, a pipe or a device; name a plain file, or read it with a command");
            }
            // Files under /sys and /proc report a false size, so the size is ignored and the file is read to its end.
            try (InputStream in = Files.newInputStream(file)) {
                byte[] bytes = in.readNBytes(LARGEST + 1);
                if (bytes.length > LARGEST) {
                    throw failure("is larger than 1 MiB; take a part of it with a command, such as tail");
                }
                return bytes;
            }
        } catch (NoSuchFileException e) {
            throw SourceException.perhapsSandbox(sentence("does not exist; check the path"), "");
        } catch (AccessDeniedException e) {
            throw SourceException.perhapsSandbox(
                    sentence("cannot be read by the user " + System.getProperty("user.name") + "; grant that"), "");
        } catch (IOException e) {
            String cause = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
            throw failure("cannot be read (" + cause + "); check the path, and its device");
        }
    }

    private Path find() throws IOException, SourceException {
        List<Path> found = List.of(pattern.toAbsolutePath().getRoot());
        for (Path name : pattern.toAbsolutePath()) {
            List<Path> next = new ArrayList<>();
            for (Path folder : found) {
                next.addAll(name.toString().contains("*") ? matches(folder, name) : List.of(folder.resolve(name)));
            }
            found = next;
        }
        if (found.size() > 1) {
            found = found.stream().filter(Files::exists).sorted().toList();
        }
        return switch (found.size()) {
            case 0 -> throw new NoSuchFileException(pattern.toString());
            case 1 -> found.getFirst();
            default ->
                throw failure("matches several, such as " + found.get(0) + " and " + found.get(1) + "; name one");
        };
    }

    private static List<Path> matches(Path folder, Path name) throws IOException {
        List<Path> matches = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            String onlyStars = name.toString().replaceAll("[\\\\?\\[\\]{}]", "\\\\$0");
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, onlyStars)) {
                entries.forEach(matches::add);
            } catch (DirectoryIteratorException e) {
                throw new IOException(e);
            }
        }
        return matches;
    }

    private SourceException failure(String what) {
        return new SourceException(sentence(what));
    }

    private String sentence(String what) {
        return Text.escape("The file " + pattern + " " + what + ".");
    }
}
