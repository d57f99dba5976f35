package lcdagent.template.data;

import org.jspecify.annotations.Nullable;

/**
 * Stands for a reading that is not there, or for anything computed from one.
 *
 * @param key the key that an object lacked, as with Jinja's Undefined; null for a reading
 * @param text what prints in its place: dashes, or a format with dashes in the fields that it lacks
 */
public record Missing(@Nullable String key, String text) {
    public Missing(@Nullable String key) {
        this(key, Data.DASHES);
    }
}
