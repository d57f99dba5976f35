package lcdagent.screen.menu;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says of a display's menu.
 *
 * @param numbersWrap for a display with no key for previous, where the only way down is round
 * @param timeout after which an idle menu closes; null leaves it open
 */
public record MenuSpec(
        List<MenuItem> items, boolean numbersWrap, @Nullable Duration timeout) {

    /** Returns the items of the menu and of all its submenus. */
    public Stream<MenuItem> allItems() {
        return flatten(items);
    }

    private static Stream<MenuItem> flatten(List<MenuItem> items) {
        return items.stream()
                .flatMap(item -> item instanceof MenuItem.Submenu submenu
                        ? Stream.concat(Stream.of(item), flatten(submenu.items()))
                        : Stream.of(item));
    }
}
