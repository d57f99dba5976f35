/** A pin-level module behind Pi4J providers. It shares no tables with the driver, so each checks the other. Internal. */
@NullMarked
package lcdagent.device.sim;

import org.jspecify.annotations.NullMarked;
