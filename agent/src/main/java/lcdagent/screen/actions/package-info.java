/** What a button, the knob or a menu item does, and the request that an action makes of the outside. Pure. Internal. */
@NullMarked
package lcdagent.screen.actions;

import org.jspecify.annotations.NullMarked;
