package lcdagent.config.parsing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/**
 * A YAML parser that refuses an alias inside the very node that the alias names. Without this check, SnakeYAML would
 * merge {@code &a {<<: *a}} for ever.
 */
final class AliasGuard extends ParserImpl {
    private final YamlFile file;

    /** The YAML anchor, if any, of each list and mapping that the parser is still inside, outermost first. */
    private final List<Optional<Anchor>> open = new ArrayList<>();

    AliasGuard(LoadSettings settings, String yaml, YamlFile file) {
        super(settings, new StreamReader(settings, yaml));
        this.file = file;
    }

    @Override
    public Event next() {
        Event event = super.next();
        if (event instanceof NodeEvent node && node.getAnchor().isPresent() && open.contains(node.getAnchor())) {
            if (node instanceof AliasEvent) {
                throw file.error(
                        YamlFile.line(node.getStartMark()),
                        "an alias (*name) is inside the part that its &name marks; remove it, or name an earlier part");
            }
            // The anchor's name has been reused for this inner node, so a later alias no longer points at the outer
            // node.
            open.set(open.indexOf(node.getAnchor()), Optional.empty());
        }
        if (event instanceof CollectionStartEvent start) {
            open.add(start.getAnchor());
        } else if (event instanceof CollectionEndEvent) {
            open.removeLast();
        }
        return event;
    }
}
