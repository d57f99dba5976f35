/** Sets a frame in rows of cells: wrapping, alignment, scrolling, bars, sparklines and big digits. Pure. Internal. */
@NullMarked
package lcdagent.screen.layout;

import org.jspecify.annotations.NullMarked;
