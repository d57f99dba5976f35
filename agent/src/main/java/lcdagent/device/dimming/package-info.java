/** The backlight's brightness, through the kernel's PWM or LED class. */
@NullMarked
package lcdagent.device.dimming;

import org.jspecify.annotations.NullMarked;
