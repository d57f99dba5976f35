/** Keys and the knob, read through Pi4J inputs. */
@NullMarked
package lcdagent.device.keys;

import org.jspecify.annotations.NullMarked;
