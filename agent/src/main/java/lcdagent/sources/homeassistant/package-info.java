/** Home Assistant's entities and actions, over its WebSocket API. Internal. */
@NullMarked
package lcdagent.sources.homeassistant;

import org.jspecify.annotations.NullMarked;
