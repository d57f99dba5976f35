package lcdagent.config.parsing;

import java.util.List;

/** How a {@link Type} is written in YAML. The JSON Schema and the manual's reference are made from this. */
public sealed interface Shape {
    /** A single value. {@code words} describes it to a reader, and an editor offers the {@code examples}. */
    record Text(String words, List<String> examples) implements Shape {}

    /** A number. It may also be written as text, such as {@code 5m} or {@code GPIO25}. */
    record Range(String words, double least, double most) implements Shape {}

    record Flag() implements Shape {}

    record Choice(List<String> words) implements Shape {}

    record ListOf(Shape item) implements Shape {}

    /** A mapping whose keys the user chooses. */
    record Named(Shape item) implements Shape {}

    record Mapping(KeyTable keys) implements Shape {}

    record Either(Shape first, Shape second) implements Shape {}

    /** Any YAML, such as a payload that is sent as JSON. */
    record Any(String words) implements Shape {}
}
