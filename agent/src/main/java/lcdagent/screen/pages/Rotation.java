package lcdagent.screen.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import lcdagent.protocol.Command;
import lcdagent.protocol.Status;
import lcdagent.screen.layout.Edits;

/** Combines a display's published and configured pages, and tells which of them take turns on the display. */
public record Rotation(ContentSpec spec, Scene scene) {
    private static final PageTemplate EMPTY = PageTemplate.of(ContentEditor.NO_FRAME);

    boolean has(String name) {
        return scene.content().pages().containsKey(name) || spec.pages().containsKey(name);
    }

    /** Lists all pages in the order of their turns. A configured page is listed even while it is hidden or covered. */
    public List<Status.Page> list() {
        List<Status.Page> list = new ArrayList<>();
        for (String name : all()) {
            PageTemplate configured = spec.pages().get(name);
            if (isPublished(name) || configured == null) {
                list.add(new Status.Page(
                        name, Status.Page.PUBLISHED, page(name).frame().priority()));
            }
            if (configured != null) {
                list.add(new Status.Page(
                        name, Status.Page.CONFIGURED, configured.frame().priority()));
            }
        }
        return list;
    }

    /** Lists the lines of the configured page main that {@code set/line} or {@code set/at} has written on. */
    public List<Integer> sentLines() {
        return spec.pages().containsKey(Command.MAIN) && !isPublished(Command.MAIN)
                ? edits(Command.MAIN).editedLines()
                : List.of();
    }

    private NavigableSet<String> all() {
        NavigableSet<String> names = new TreeSet<>(spec.turnOrder());
        names.addAll(spec.pages().keySet());
        names.addAll(scene.content().pages().keySet());
        return names;
    }

    /** Returns the names of the pages that take turns: those with the highest priority among the pages not hidden. */
    public NavigableSet<String> names() {
        NavigableSet<String> names = all();
        names.removeIf(name ->
                scene.hidden().contains(name) && !scene.content().pages().containsKey(name));
        int highest = Integer.MIN_VALUE;
        for (String name : names) {
            highest = Math.max(highest, page(name).frame().priority());
        }
        int wanted = highest;
        names.removeIf(name -> page(name).frame().priority() < wanted);
        return names;
    }

    /**
     * Returns whether a whole page of this name was published. Edits by {@code set/line} or {@code set/at} do not
     * count.
     */
    private boolean isPublished(String name) {
        Page published = scene.content().pages().get(name);
        return published != null
                && !(name.equals(Command.MAIN) && published.frame().equals(ContentEditor.NO_FRAME));
    }

    PageTemplate page(String name) {
        Page published = scene.content().pages().get(name);
        if (published != null && isPublished(name)) {
            return PageTemplate.of(published.frame());
        }
        // While the configured main page is hidden, lines published over it show on an empty page.
        return published != null && scene.hidden().contains(name)
                ? EMPTY
                : spec.pages().getOrDefault(name, EMPTY);
    }

    Edits edits(String name) {
        Page published = scene.content().pages().get(name);
        return published == null ? Edits.NONE : published.edits();
    }
}
