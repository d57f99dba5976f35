package lcdagent.screen.menu;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the configuration says of a display's menu.
 *
 * @param numbersWrap whether a number wraps from max to min, which a display with no previous key needs
 * @param timeout how long an unused menu stays open; null leaves it open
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
