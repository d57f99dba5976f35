package lcdagent.cli.service;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import lcdagent.screen.readings.Source;

/** The text of a command, searched for programs and paths. This is no shell parser, so it serves only for advice. */
record CommandText(String text) {
    /** An absolute path with no space or quote in it. A full stop at its end belongs to the sentence. */
    private static final String PATH = "(/[\\w/.+@-]*\\w)";

    private static final Pattern NAMED = Pattern.compile("(?<![\\w/.:~})-])" + PATH);
    private static final Pattern REDIRECTED_TO = Pattern.compile(">\\s*[\"']?" + PATH);

    /** Group 1 is a redirection before the path, and group 2 is the path from the home folder on. */
    private static final Pattern UNDER_HOME =
            Pattern.compile("(>\\s*)?\"?(?<!\\w)(?:~|\\$HOME|\\$\\{HOME})/([\\w/.+@-]*\\w)");

    /** These paths mean something else in each process. */
    private static final Pattern PER_PROCESS = Pattern.compile("/dev/(std\\w+|fd/.*|tty)|/proc/self/.*");

    static CommandText of(Source.Program command) {
        List<String> words = command.arguments();
        boolean isForShell = words.size() > 2 && words.get(1).equals("-c");
        return new CommandText(String.join(" ", isForShell ? words.subList(2, words.size()) : words));
    }

    /** @param program a regular expression for the program's name, and perhaps for its first arguments */
    boolean runs(String program) {
        return Pattern.compile("(^|[;&|(`{\\n]|\\b(then|else|do|exec) )\\s*(/\\S*/)?(" + program + ")(?![\\w.-])")
                .matcher(text)
                .find();
    }

    List<Path> redirectedTo() {
        return paths(REDIRECTED_TO, text);
    }

    /** Returns what follows {@code ~/} or {@code $HOME/}, except where the command's output is sent. */
    List<String> readUnderHome() {
        return UNDER_HOME
                .matcher(text)
                .results()
                .filter(match -> match.group(1) == null)
                .map(match -> match.group(2))
                .distinct()
                .toList();
    }

    static List<Path> pathsIn(String text) {
        return paths(NAMED, text);
    }

    private static List<Path> paths(Pattern pattern, String text) {
        return pattern.matcher(text)
                .results()
                .map(match -> match.group(1))
                .filter(path ->
                        !path.startsWith("//") && !PER_PROCESS.matcher(path).matches())
                .map(Path::of)
                .distinct()
                .toList();
    }
}
