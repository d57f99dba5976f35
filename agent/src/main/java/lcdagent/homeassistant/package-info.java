/** Home Assistant's MQTT device discovery. Internal. */
@NullMarked
package lcdagent.homeassistant;

import org.jspecify.annotations.NullMarked;
