/**
 * Reads values from URLs, files, commands and Home Assistant, and runs the commands of actions. Values from MQTT topics
 * do not come through here. This package is not a public API.
 */
@NullMarked
package lcdagent.sources;

import org.jspecify.annotations.NullMarked;
