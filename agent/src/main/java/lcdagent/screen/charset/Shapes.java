package lcdagent.screen.charset;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lcdagent.glass.Dots;

/** The built-in font and icons. Their files are loaded only when a text first needs a character that the ROM lacks. */
final class Shapes {
    record Icon(Dots dots, int standIn) {}

    static final Map<Integer, Dots> LETTERS = letters();
    static final Map<Integer, Icon> ICONS = icons();
    /** Maps a character to a look-alike that is drawn in its place, such as ⬆ to ↑. */
    static final Map<Integer, Integer> SYNONYMS = synonyms();

    private Shapes() {}

    private static Map<Integer, Dots> letters() {
        Map<Integer, Dots> letters = new LinkedHashMap<>();
        DataFile.shapes(Shapes.class, "font.txt", 8).forEach((name, dots) -> letters.put(name.codePointAt(0), dots));
        return letters;
    }

    private static Map<Integer, Integer> synonyms() {
        Map<Integer, Integer> synonyms = new LinkedHashMap<>();
        for (List<String> line : DataFile.lines(Shapes.class, "synonyms.txt")) {
            line.subList(1, line.size())
                    .forEach(other ->
                            synonyms.put(other.codePointAt(0), line.getFirst().codePointAt(0)));
        }
        return synonyms;
    }

    private static Map<Integer, Icon> icons() {
        List<List<String>> lines = DataFile.lines(Shapes.class, "icons.txt");
        Map<Integer, Icon> icons = new LinkedHashMap<>();
        for (int top = 0; top < lines.size(); top += 9) {
            List<String> header = lines.get(top);
            Icon icon = new Icon(
                    DataFile.column(lines.subList(top + 1, top + 9), 0),
                    header.get(2).codePointAt(0));
            header.subList(3, header.size()).forEach(emoji -> icons.put(emoji.codePointAt(0), icon));
        }
        return icons;
    }
}
