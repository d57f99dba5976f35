/** Times as values. Nothing here reads a clock. Internal. */
@NullMarked
package lcdagent.time;

import org.jspecify.annotations.NullMarked;
