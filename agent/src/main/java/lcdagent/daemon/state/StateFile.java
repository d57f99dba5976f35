package lcdagent.daemon.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.stream.IntStream;
import lcdagent.protocol.Refusal;
import lcdagent.protocol.Text;
import lcdagent.time.Now;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Loads and saves one file of a display's state. The file is replaced whole, so a kill or a power cut leaves the old
 * state or the new.
 */
public final class StateFile {
    private static final Logger LOG = LoggerFactory.getLogger(StateFile.class);

    private static final long BLOCK = 4096;

    private final Path file;
    /** Says why the existing file could not be read. It is null once that file has been set aside. */
    private @Nullable String unreadable;

    /** Holds the {@link StateJson.Opened#timesText} of the loaded file, or null if there was no usable file. */
    private @Nullable String timesText;

    private long footprint;

    public StateFile(Path folder, String id) {
        file = folder.resolve(id + ".json");
    }

    public Path path() {
        return file;
    }

    /** A file that cannot be read is set aside with a warning. */
    public synchronized Saved load(Now now) {
        if (!Files.exists(file)) {
            return Saved.NOTHING;
        }
        try {
            StateJson.Opened opened = StateJson.read(Text.decode(Files.readAllBytes(file)), now);
            timesText = opened.timesText();
            return opened.saved();
        } catch (IOException | Refusal e) {
            unreadable = e instanceof IOException failure ? reason(failure) : String.valueOf(e.getMessage());
        } catch (RuntimeException e) {
            unreadable = "it is damaged";
        }
        try {
            setAside();
        } catch (IOException e) {
            LOG.warn(
                    "The state file {} cannot be used ({}) or set aside ({}); starting empty.",
                    file,
                    unreadable,
                    reason(e));
        }
        return Saved.NOTHING;
    }

    /** Returns the pages and ages that {@link #load} would have given at another time. Every reading is missing. */
    Saved reread(Now now) {
        return timesText == null
                ? Saved.NOTHING
                : StateJson.read(timesText, now).saved();
    }

    /** Returns how many bytes the last save took on the disk, in whole blocks. */
    synchronized long footprint() {
        return footprint;
    }

    private void setAside() throws IOException {
        if (unreadable != null && Files.exists(file)) {
            Path aside = IntStream.iterate(1, n -> n + 1)
                    .mapToObj(n -> file.resolveSibling(file.getFileName() + ".unreadable-" + n))
                    .filter(path -> !Files.exists(path))
                    .findFirst()
                    .orElseThrow();
            Files.move(file, aside);
            LOG.warn(
                    "The state file {} cannot be used ({}); it is set aside as {}, and the display starts empty.",
                    file,
                    unreadable,
                    aside.getFileName());
        }
        unreadable = null;
    }

    /** Saves the state. If that fails, returns a sentence that says what went wrong and what to do. */
    public synchronized Optional<String> save(Saved saved, Now now) {
        try {
            setAside();
            replace(saved, now);
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of("The state cannot be saved to " + file + " (" + reason(e)
                    + "); free some space, or make state_dir writable.");
        }
    }

    private void replace(Saved saved, Now now) throws IOException {
        Path folder =
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
        Path draft = folder.resolve(file.getFileName() + ".new");
        try (FileChannel channel = FileChannel.open(
                draft, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            Writer out = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8));
            StateJson.write(out, saved, now);
            out.flush();
            footprint = Math.ceilDiv(channel.size(), BLOCK) * BLOCK;
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        }
    }

    private static String reason(IOException e) {
        return switch (e) {
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException _ -> "a file is where its folder should be";
            case FileSystemException other ->
                requireNonNullElse(other.getReason(), other.getClass().getSimpleName());
            default -> String.valueOf(e.getMessage());
        };
    }
}
