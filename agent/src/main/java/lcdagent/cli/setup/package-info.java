/** The questions that lead from a wired display to a configuration. */
@NullMarked
package lcdagent.cli.setup;

import org.jspecify.annotations.NullMarked;
