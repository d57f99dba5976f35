/** The values that the screen and the device share: size, font, dots and image. Internal. */
@NullMarked
package lcdagent.glass;

import org.jspecify.annotations.NullMarked;
