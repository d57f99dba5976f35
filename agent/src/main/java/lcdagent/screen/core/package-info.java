/** The core of a display, which takes events and gives a view. It does no I/O and reads no clock. Internal. */
@NullMarked
package lcdagent.screen.core;

import org.jspecify.annotations.NullMarked;
