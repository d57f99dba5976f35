/** The command that draws configured pages as text. */
@NullMarked
package lcdagent.cli.preview;

import org.jspecify.annotations.NullMarked;
