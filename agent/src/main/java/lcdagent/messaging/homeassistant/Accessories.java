package lcdagent.messaging.homeassistant;

import java.util.List;

/** What a display has beside its glass. */
public record Accessories(List<String> buttons, boolean dims, boolean colors) {}
