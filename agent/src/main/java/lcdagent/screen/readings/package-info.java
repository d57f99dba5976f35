/** Describes values and their sources, and takes readings out of the sources' payloads. Pure. Internal. */
@NullMarked
package lcdagent.screen.readings;

import org.jspecify.annotations.NullMarked;
