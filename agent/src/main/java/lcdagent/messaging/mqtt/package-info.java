/** Connections to a broker through Paho, with the guards that Paho lacks. Knows nothing of displays. Internal. */
@NullMarked
package lcdagent.messaging.mqtt;

import org.jspecify.annotations.NullMarked;
