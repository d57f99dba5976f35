/** A display's side of MQTT: its subscriptions, and what it publishes. Internal. */
@NullMarked
package lcdagent.messaging.client;

import org.jspecify.annotations.NullMarked;
