/** A menu, moved by four keys and drawn as rows. Pure. Internal. */
@NullMarked
package lcdagent.screen.menu;

import org.jspecify.annotations.NullMarked;
