/** Home Assistant's MQTT device discovery. Internal. */
@NullMarked
package lcdagent.messaging.homeassistant;

import org.jspecify.annotations.NullMarked;
