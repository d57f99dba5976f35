package lcdagent.template.running;

import lcdagent.template.data.Data;
import org.jspecify.annotations.Nullable;

/**
 * What a template gave.
 *
 * @param value one of the types in {@link Data}
 * @param missing whether a {@code {{ }}} gave {@code --}, for whatever reason
 * @param absentKey the first key or index that an object lacked, if the template printed it or computed with it: where
 *     Home Assistant would leave a sensor as it was. Testing a key or giving it a {@code default()} does not count.
 * @param error why the first part that failed did so, as a sentence without a full stop; it may quote a payload
 */
public record Outcome(
        Object value,
        boolean missing,
        @Nullable String absentKey,
        @Nullable String error) {

    public String text() {
        return Data.text(value);
    }
}
