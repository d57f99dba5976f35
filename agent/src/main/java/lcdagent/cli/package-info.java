/** The commands. Internal. */
@NullMarked
package lcdagent.cli;

import org.jspecify.annotations.NullMarked;
