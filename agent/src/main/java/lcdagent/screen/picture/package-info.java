/** Draws pictures of a display dot for dot, without AWT. Internal. */
@NullMarked
package lcdagent.screen.picture;

import org.jspecify.annotations.NullMarked;
