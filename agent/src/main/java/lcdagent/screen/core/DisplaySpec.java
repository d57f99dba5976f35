package lcdagent.screen.core;

import java.time.Duration;
import lcdagent.screen.actions.Action;
import lcdagent.screen.controls.ControlsSpec;
import lcdagent.screen.pages.ContentSpec;
import lcdagent.screen.readings.Value;

/**
 * What the configuration says of one display, apart from its hardware and its connection.
 *
 * @param offlineMarkAfter how long a connection may be lost before the glass shows a mark; zero never shows it
 */
public record DisplaySpec(
        String id, ContentSpec content, ControlsSpec controls, Duration offlineMarkAfter, OnStop onStop) {
    /**
     * Returns whether the display reads an entity or can call an action, and so is affected when Home Assistant is
     * away.
     */
    boolean usesHomeAssistant() {
        return !Value.entitySources(content.values()).isEmpty()
                || controls.actions().anyMatch(Action.Call.class::isInstance);
    }
}
