package lcdagent.config;

import java.util.List;
import java.util.function.UnaryOperator;
import lcdagent.protocol.Refusal;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** A page is read as a message's frame, but may be written as loosely as the rest of the configuration. */
final class PageYaml {
    private PageYaml() {}

    /** The page as a message would have it: a list is its {@code lines}, {@code 5s} is 5, and {@code yes} is true. */
    static Entry asFrame(Entry page) {
        Node node = page.node();
        if (node instanceof SequenceNode) {
            node = new MappingNode(Tag.MAP, List.of(new NodeTuple(scalar("lines", node), node)), FlowStyle.BLOCK);
        }
        return page.with(respelled("", node));
    }

    private static Node respelled(String key, Node node) {
        return switch (node) {
            case MappingNode mapping ->
                new MappingNode(
                        node.getTag(),
                        true,
                        mapping.getValue().stream().map(PageYaml::respelled).toList(),
                        mapping.getFlowStyle(),
                        node.getStartMark(),
                        node.getEndMark());
            case SequenceNode list ->
                new SequenceNode(
                        node.getTag(),
                        true,
                        list.getValue().stream()
                                .map(item -> respelled("", item))
                                .toList(),
                        list.getFlowStyle(),
                        node.getStartMark(),
                        node.getEndMark());
            case ScalarNode value
            when node.getTag().equals(Tag.STR) -> {
                String text = spelling(key).apply(value.getValue());
                yield text.equals(value.getValue()) ? node : scalar(text, node);
            }
            default -> node;
        };
    }

    private static NodeTuple respelled(NodeTuple pair) {
        String key = pair.getKeyNode() instanceof ScalarNode name ? name.getValue() : "";
        return new NodeTuple(pair.getKeyNode(), respelled(key, pair.getValueNode()));
    }

    private static UnaryOperator<String> spelling(String key) {
        return switch (key) {
            case "duration", "lifetime" -> Spellings::seconds;
            case "align" -> Spellings::word;
            case "hold", "expand", "blink" ->
                text -> Spellings.flag(text).map(String::valueOf).orElse(text);
            default -> UnaryOperator.identity();
        };
    }

    private static Node scalar(String text, Node place) {
        return new ScalarNode(Tag.STR, true, text, ScalarStyle.PLAIN, place.getStartMark(), place.getEndMark());
    }

    /** Gives a frame's refusal its place. To YAML, the row {@code Status: OK} is a key and its value. */
    static ConfigException refused(Entry page, Refusal refusal) {
        Entry place = page.follow(refusal.path());
        boolean textWithColon = place.isMapping()
                && place.mapping().size() == 1
                && (refusal.reason().startsWith("unknown key")
                        || refusal.reason().startsWith("found an object"));
        return place.error(refusal.reason()
                + (textWithColon ? ". If this is text with a colon, put quotes around it, as in \"Status: OK\"" : ""));
    }
}
