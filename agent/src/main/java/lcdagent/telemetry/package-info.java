/** The figures that a display reports. Internal. */
@NullMarked
package lcdagent.telemetry;

import org.jspecify.annotations.NullMarked;
