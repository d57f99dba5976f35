/** Reaches the terminal through the system's own tools, such as stty. Internal. */
@NullMarked
package lcdagent.cli.terminal;

import org.jspecify.annotations.NullMarked;
