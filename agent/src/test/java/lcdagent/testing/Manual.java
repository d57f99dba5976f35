package lcdagent.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** The pages under docs/, for the tests that hold them to the product. */
public final class Manual {
    private Manual() {}

    public static String page(String name) throws IOException {
        return Files.readString(Launched.ROOT.resolve("docs").resolve(name));
    }

    /** The text under this second-level heading, up to the next one. */
    public static String section(String page, String heading) throws IOException {
        return Arrays.stream(page(page).split("\n## ", -1))
                .filter(section -> section.startsWith(heading + "\n"))
                .findFirst()
                .orElseThrow(() -> new AssertionError(page + " has no heading " + heading));
    }

    /** The fenced blocks in this language. */
    public static List<String> blocks(String markdown, String language) {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(markdown)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
