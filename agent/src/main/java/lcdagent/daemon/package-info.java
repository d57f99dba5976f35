/** Runs the displays. Each display gets one thread and one connection to the broker. Internal. */
@NullMarked
package lcdagent.daemon;

import org.jspecify.annotations.NullMarked;
