/** Reads Home Assistant's entities and calls its actions, over its WebSocket API. This package is not a public API. */
@NullMarked
package lcdagent.sources.homeassistant;

import org.jspecify.annotations.NullMarked;
