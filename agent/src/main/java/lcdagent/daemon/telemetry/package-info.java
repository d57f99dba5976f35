/** The figures that a display reports. Internal. */
@NullMarked
package lcdagent.daemon.telemetry;

import org.jspecify.annotations.NullMarked;
