/** The menu that the user works with next, previous, select and back. Pure. Internal. */
@NullMarked
package lcdagent.screen.menu;

import org.jspecify.annotations.NullMarked;
