/** Whether the backlight is lit, how brightly and in what colour. Pure. Internal. */
@NullMarked
package lcdagent.screen.backlight;

import org.jspecify.annotations.NullMarked;
