/** Turns keys into gestures, and gestures into what they are bound to. Pure. Internal. */
@NullMarked
package lcdagent.screen.controls;

import org.jspecify.annotations.NullMarked;
