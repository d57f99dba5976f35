package lcdagent.screen.reload;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Holds a part of the configuration, or something that is built from the configuration. A reload replaces what it holds.
 *
 * <p>The parts of a display are made once, and a reload does not make them again. So state in their ordinary fields
 * outlasts a reload. An object that is declared with {@link #map} starts afresh, with all that it holds. Only a change of
 * the hardware or the connection replaces the whole display.
 */
public final class Reloadable<T> {
    private final List<Consumer<T>> dependents = new ArrayList<>();
    private volatile T current;

    public Reloadable(T first) {
        current = first;
    }

    /** Returns the object that belongs to the present configuration. Any thread may call this method. */
    public T get() {
        return current;
    }

    /**
     * Returns a second holder, whose content the function builds from this holder's. The function runs now, and again
     * at each reload.
     */
    public <R> Reloadable<R> map(Function<T, R> build) {
        Reloadable<R> built = new Reloadable<>(build.apply(current));
        dependents.add(next -> built.set(build.apply(next)));
        return built;
    }

    public void set(T next) {
        current = next;
        dependents.forEach(dependent -> dependent.accept(next));
    }
}
