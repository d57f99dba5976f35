/** The fleet's web page and /metrics. Internal. */
@NullMarked
package lcdagent.console;

import org.jspecify.annotations.NullMarked;
