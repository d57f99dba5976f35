/** The fleet's web page and /metrics. Internal. */
@NullMarked
package lcdagent.fleet.console;

import org.jspecify.annotations.NullMarked;
