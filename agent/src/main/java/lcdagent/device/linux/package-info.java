/** The kernel's GPIO and I2C devices as Pi4J providers, through the foreign API. Internal. */
@NullMarked
package lcdagent.device.linux;

import org.jspecify.annotations.NullMarked;
