/** Moves bits to the module's pins through Pi4J, within the bus timing. Knows nothing of instructions. Internal. */
@NullMarked
package lcdagent.device.bus;

import org.jspecify.annotations.NullMarked;
