/** Turns characters into cells, and cells into ROM codes and glyph slots. Pure. Internal. */
@NullMarked
package lcdagent.screen.charset;

import org.jspecify.annotations.NullMarked;
