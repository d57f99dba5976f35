/** Draws in the terminal, and reaches it through the system's own tools, such as stty. */
@NullMarked
package lcdagent.cli.terminal;

import org.jspecify.annotations.NullMarked;
