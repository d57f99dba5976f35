package lcdagent.config.parsing;

import java.util.List;

/**
 * Describes the form that a key's value takes in YAML. The JSON Schema and the manual's list of keys are generated from
 * these descriptions.
 */
public sealed interface Shape {
    /**
     * A YAML value that is a single text. The manual describes the value with {@code words}, and an editor offers the
     * {@code examples}.
     */
    record Text(String words, List<String> examples) implements Shape {}

    /**
     * A YAML value that is a number within limits. The number may also be written as text, such as {@code 5m} or
     * {@code GPIO25}.
     */
    record Range(String words, double least, double most) implements Shape {}

    record Flag() implements Shape {}

    record Choice(List<String> words) implements Shape {}

    record ListOf(Shape item) implements Shape {}

    /** A YAML mapping whose keys are names that the user chooses, such as the names of pages. */
    record Named(Shape item) implements Shape {}

    record Mapping(KeyTable keys) implements Shape {}

    record Either(Shape first, Shape second) implements Shape {}

    /** A YAML value of any form, such as a payload that is sent as JSON. */
    record Any(String words) implements Shape {}
}
