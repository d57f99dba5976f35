package lcdagent.config.parsing;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of reading one part of a configuration: either the part's value, or a failure whose mistake has been
 * reported. Asking a failure for its value gives up the asking part too, without a second message.
 */
public sealed interface Attempt<T extends @Nullable Object> extends Supplier<T> {
    /** Returns the value that was read, or a substitute if the part had a mistake, so that later checks can still run. */
    default T orElse(Supplier<T> substitute) {
        return this instanceof Failure ? substitute.get() : get();
    }

    record Success<T extends @Nullable Object>(T value) implements Attempt<T> {
        @Override
        public T get() {
            return value;
        }
    }

    record Failure<T extends @Nullable Object>() implements Attempt<T> {
        @Override
        public T get() {
            throw MistakeException.alreadyReported();
        }
    }
}
