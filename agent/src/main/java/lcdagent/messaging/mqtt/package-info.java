/**
 * Connections to a broker through Paho, with the guards that Paho lacks. Knows nothing of displays. Internal.
 *
 * <p>By itself, Paho 1.2.5 retries no first connect, waits for ever for a silent broker, leaks a thread when a broker
 * closes at once, times its pings by the wall clock, drops the messages that it holds when the broker dies, and goes deaf
 * on a huge payload or an emoji in a topic. The guards rely on its {@code internal.NetworkModule}.
 */
@NullMarked
package lcdagent.messaging.mqtt;

import org.jspecify.annotations.NullMarked;
