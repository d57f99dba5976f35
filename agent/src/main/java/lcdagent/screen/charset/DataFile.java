package lcdagent.screen.charset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.glass.Dots;

/** Reads the text files that hold ROMs and shapes. */
public final class DataFile {
    private DataFile() {}

    /**
     * Reads a resource beside the class, and returns the words of each line. Blank lines and // comments are skipped.
     */
    static List<List<String>> lines(Class<?> owner, String name) {
        try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("//"))
                    .map(line -> Arrays.stream(line.split(" ", -1))
                            .filter(word -> !word.isEmpty())
                            .toList())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * Reads dot shapes by name from a resource. The file draws shapes side by side, under a line that starts with a
     * colon and names them.
     */
    public static Map<String, Dots> shapes(Class<?> owner, String name, int height) {
        List<List<String>> lines = lines(owner, name);
        Map<String, Dots> shapes = new LinkedHashMap<>();
        for (int top = 0; top < lines.size(); top += height + 1) {
            for (int i = 1; i < lines.get(top).size(); i++) {
                shapes.put(lines.get(top).get(i), column(lines.subList(top + 1, top + 1 + height), i - 1));
            }
        }
        return shapes;
    }

    static Dots column(List<List<String>> rows, int index) {
        return Dots.parse(rows.stream().map(row -> row.get(index)).toList());
    }
}
