/** The command that validates a configuration and prints its wiring. */
@NullMarked
package lcdagent.cli.check;

import org.jspecify.annotations.NullMarked;
