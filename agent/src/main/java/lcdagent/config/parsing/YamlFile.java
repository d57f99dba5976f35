package lcdagent.config.parsing;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import lcdagent.protocol.Text;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/**
 * Parses the YAML text of one configuration file, and collects the mistakes and warnings that are found while the file
 * is read.
 */
public final class YamlFile {
    private static final int CHARACTERS = 4 << 20;
    private static final int ALIASES = 10_000;
    private static final int VALUES = 1_000_000;
    private static final Pattern SECRET_LINE = Pattern.compile(Entry.SECRETS);

    private final String name;
    private final String yaml;
    private final boolean tolerant;
    // The file's text as Unicode code points, which is the unit in which the YAML parser gives positions.
    private final int[] codePoints;
    // The warnings are kept in a set, because a value that is read twice would otherwise warn twice.
    private final Set<String> warnings = new LinkedHashSet<>();
    // Mistakes are keyed by file position and message, so that a mistake in YAML that several displays share is
    // reported once.
    private final Map<String, Mistake> mistakes = new LinkedHashMap<>();

    public YamlFile(String name, String yaml, boolean tolerant) {
        this.tolerant = tolerant;
        this.name = name;
        // YAML that is copied from a web page often has no-break spaces and Markdown code fences, so both are cleaned
        // away.
        this.yaml = yaml.replace('\u00A0', ' ').replace('\u202F', ' ').replaceAll("(?m)^```\\w* *$", "");
        codePoints = this.yaml.codePoints().toArray();
    }

    public String name() {
        return name;
    }

    /** Returns whether a display may start although a template in one of its pages has a mistake. */
    boolean isTolerant() {
        return tolerant;
    }

    public Entry root(ParseContext context) {
        LoadSettings settings = LoadSettings.builder()
                .setSchema(new CoreSchema())
                // Keys that are not text are refused later, with a line number.
                .setAllowNonScalarKeys(true)
                .setCodePointLimit(CHARACTERS)
                .setMaxAliasesForCollections(ALIASES)
                .build();
        try {
            Node node = new Composer(settings, new AliasGuard(settings, yaml, this))
                    .getSingleNode()
                    .orElseThrow(() -> error(1, "the file is empty; it needs displays"));
            if (size(node, 0) > VALUES) {
                throw tooLarge();
            }
            return new Entry(context, line(node.getStartMark()), "", "", node);
        } catch (MarkedYamlEngineException e) {
            // The YAML parser's full message is not shown, because it quotes the file, which may hold a password.
            int line = line(e.getProblemMark());
            String text = yaml.lines().skip(line - 1L).findFirst().orElse("");
            // YAML takes a password that starts with * for the name of an alias, so that name is cut from the message.
            String problem = e.getProblem().replaceFirst("(?s)(undefined alias).*", "$1");
            throw error(
                    line,
                    "this is not valid YAML"
                            + (SECRET_LINE.matcher(text).find() ? "" : " (" + Text.escape(problem) + ")")
                            + "; " + syntaxFix(e.getProblem(), text) + openQuote(line));
        } catch (ReaderException e) {
            long before = yaml.codePoints()
                    .limit(e.getPosition())
                    .filter(c -> c == '\n')
                    .count();
            throw error((int) before + 1, "there is a control character; save the file as UTF-8 text");
        } catch (YamlEngineException | StackOverflowError e) {
            throw tooLarge();
        }
    }

    /**
     * Returns advice for a YAML syntax error. SnakeYAML gives its errors no type or code, so a bad escape can be told
     * only by the wording of its message.
     */
    private static String syntaxFix(String problem, String line) {
        if (problem.contains("escape")) {
            return "between double quotes, write each \\ as \\\\";
        } else if (line.matches("[^'\"]*(['\"])[^'\"]*\\{[{%][^'\"}]*\\1.*\\1.*")) {
            return "the quotes inside a template must differ from those around it, as in \"{{ value_json['a'] }}\"";
        }
        return "indent with spaces, line up keys that belong together, and put quotes around text that has : # { [ or *";
    }

    /**
     * Returns a hint that names the first line with an unclosed double quote, or empty text if there is none. The YAML
     * parser fails only at the next quote, which may be many lines later.
     */
    private String openQuote(int failed) {
        List<String> lines = yaml.lines().limit(failed).toList();
        for (int at = 0; at < lines.size(); at++) {
            if (lines.get(at).matches("[^#'\"]*+(\"[^\"]*+\"[^#'\"]*+){0,20}\"[^\"]*+")) {
                return ". Is a closing \" missing on line " + (at + 1) + "?";
            }
        }
        return "";
    }

    private MistakeException tooLarge() {
        return error(
                1,
                "the YAML is too large or too deep; it may use an alias (*name) 10,000 times, and hold a million values with those written out; split it between agents");
    }

    /**
     * Counts the values in a YAML node with its aliases expanded, and stops at the limit. A few aliases of aliases can
     * stand for billions of values.
     */
    private static int size(Node node, int before) {
        List<Node> children = switch (node) {
            case SequenceNode list -> list.getValue();
            case MappingNode mapping ->
                mapping.getValue().stream().map(NodeTuple::getValueNode).toList();
            default -> List.of();
        };
        int count = before + 1;
        for (int i = 0; i < children.size() && count <= VALUES; i++) {
            count = size(children.get(i), count);
        }
        return count;
    }

    /**
     * Returns a warning if YAML probably reads an unquoted value differently from what the user meant. The warning
     * never quotes the value, which may be a password.
     */
    Optional<String> misreading(Node node) {
        if (!(node instanceof ScalarNode scalar) || !scalar.isPlain()) {
            return Optional.empty();
        } else if (isCutByComment(scalar)) {
            return Optional.of(
                    "a # after a space starts a comment, so the rest of the line is ignored; if it is part of the value, put quotes around the value");
        } else if (scalar.getValue().isEmpty() && scalar.getAnchor().isPresent()) {
            return Optional.of("an & starts a YAML anchor, so this has no value; put quotes around the value");
        } else if (scalar.getValue().matches("[“”„‘’].*[“”‘’]")) {
            return Optional.of(
                    "curly quotes count as part of the value; put straight ones in their place, or around them");
        }
        return Optional.empty();
    }

    /**
     * Returns whether a YAML comment seems to have swallowed a whole value, as in {@code #abc}, or the end of a value,
     * as in {@code Room #1}.
     */
    private boolean isCutByComment(ScalarNode scalar) {
        int end = Math.min(scalar.getEndMark().map(Mark::getIndex).orElse(0), codePoints.length);
        String after = new String(codePoints, end, Math.min(16, codePoints.length - end));
        return scalar.getValue().isEmpty()
                ? after.matches("(?s) +#\\S.*")
                : scalar.getTag().equals(Tag.STR) && after.matches("(?s) #\\d.*");
    }

    /**
     * Returns whether a colon follows a key in the file's text. Inside braces, YAML also allows a key with no colon.
     */
    boolean hasColonAfter(Node key) {
        int at = key.getEndMark().map(Mark::getIndex).orElse(0);
        while (at < codePoints.length && Character.isWhitespace(codePoints[at])) {
            at++;
        }
        return at < codePoints.length && codePoints[at] == ':';
    }

    static int line(Optional<Mark> mark) {
        return mark.map(Mark::getLine).orElse(0) + 1;
    }

    public MistakeException error(int line, String problem) {
        return new MistakeException(List.of(new Mistake(name, line, 0, "", problem)));
    }

    public void report(MistakeException found) {
        found.mistakes().forEach(mistake -> mistakes.putIfAbsent(mistake.offset() + mistake.problem(), mistake));
    }

    /**
     * Throws an exception with all the mistakes that have been reported, sorted by line. Does nothing if there are
     * none.
     */
    public void throwIfMistakes() {
        if (!mistakes.isEmpty()) {
            throw new MistakeException(mistakes.values().stream()
                    .sorted(Comparator.comparingInt(Mistake::line))
                    .toList());
        }
    }

    public void warn(Mistake warning) {
        warnings.add(warning.toString());
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }
}
