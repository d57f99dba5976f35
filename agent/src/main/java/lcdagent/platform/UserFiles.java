package lcdagent.platform;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import lcdagent.protocol.Refusal;

/** Reads the small files that users name. */
public final class UserFiles {
    private static final int LARGEST = 4 << 20;

    private UserFiles() {}

    /** Throws a {@link Refusal} that says what is wrong with the file. */
    public static byte[] read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new Refusal(file + " is larger than 4 MiB; check that it is the right file");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new Refusal(file + " does not exist; create it, or correct the path");
        } catch (AccessDeniedException e) {
            throw new Refusal(file + " cannot be read by the user " + System.getProperty("user.name")
                    + (Sandbox.isService() ? "; grant that" : "; grant that, or use sudo"));
        } catch (IOException e) {
            throw new Refusal(file + " cannot be read (" + e.getMessage() + "); correct the path");
        }
    }
}
