package lcdagent.screen.menu;

/** Where a button or a menu item publishes. Only the configuration makes one. */
public record Target(String topic, boolean retain) {}
