/** The latest reading of each value, and the texts and templates that are filled in from those readings. Pure. Internal. */
@NullMarked
package lcdagent.screen.values;

import org.jspecify.annotations.NullMarked;
