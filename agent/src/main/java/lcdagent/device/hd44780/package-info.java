/** The controller: its instructions, a shadow of its memory, the planner, pacing and repair. Internal. */
@NullMarked
package lcdagent.device.hd44780;

import org.jspecify.annotations.NullMarked;
