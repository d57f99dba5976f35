package lcdagent.cli.preview;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notices that a file has been saved. It goes by the path, since an editor may rename a new file over the old one. */
final class SavedFile {
    private final Path path;
    private Map<String, Object> seen;
    private @Nullable Map<String, Object> reported;

    SavedFile(Path path) {
        this.path = path;
        seen = stamp();
    }

    /** True at first and once for each save, when the file has stood still since the last call and so is whole. */
    boolean isNew() {
        Map<String, Object> before = seen;
        seen = stamp();
        if (!seen.equals(before) || seen.equals(reported)) {
            return false;
        }
        reported = seen;
        return true;
    }

    private Map<String, Object> stamp() {
        try {
            return Files.readAttributes(path, "unix:ino,size,ctime");
        } catch (IOException gone) {
            return Map.of();
        }
    }
}
