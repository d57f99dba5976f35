/**
 * The MQTT contract of lcd-agent, for use with any MQTT client.
 *
 * {@snippet :
 * Frame frame = Frame.of(Line.of("Temp").withRight("21.5°C"), Line.of("CPU ").withBar(42));
 * Message message = Topics.of("kitchen").message(new Command.SetFrame(frame));
 * client.publish(message.topic(), message.bytes(), 1, false);
 * }
 *
 * <p>Values are immutable and checked when made. A bad one throws {@link lcdagent.protocol.Refusal}, with the words
 * that the agent would answer.
 */
@NullMarked
package lcdagent.protocol;

import org.jspecify.annotations.NullMarked;
