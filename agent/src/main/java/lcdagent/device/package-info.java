/** Everything from an image to the pins. Internal. */
@NullMarked
package lcdagent.device;

import org.jspecify.annotations.NullMarked;
