package lcdagent.template.syntax;

import java.util.Map;
import java.util.Set;

/**
 * Lists what a caller lets its templates use besides the built-ins. The scope of each run supplies all of it.
 *
 * @param values plain names
 * @param objects further names, with all the attributes of each. A value of the same name wins.
 * @param functions by signature, such as {@code disk(path)}, with all the attributes of the result, or none if they are
 *     not known. Each is also a filter and a test, and its first argument must be written out in quotes. One named
 *     {@code states[]} is written {@code states.a.b} or {@code states['a.b']}, and gets {@code a.b}.
 * @param placeholders whether <code>{name}</code> between tags stands for something
 */
public record Vocabulary(
        Set<String> values,
        Map<String, Set<String>> objects,
        Map<String, Set<String>> functions,
        boolean placeholders) {}
