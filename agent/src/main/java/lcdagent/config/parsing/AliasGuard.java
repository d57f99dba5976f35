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

/** Refuses an alias inside what it names. SnakeYAML would merge {@code &a {<<: *a}} for ever. */
final class AliasGuard extends ParserImpl {
    private final YamlFile file;

    /** The anchor of each list and mapping that has not ended, outermost first. */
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
            // The name now stands for this node.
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
