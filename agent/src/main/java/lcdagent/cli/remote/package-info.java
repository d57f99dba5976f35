/** The commands that reach displays through a broker. */
@NullMarked
package lcdagent.cli.remote;

import org.jspecify.annotations.NullMarked;
