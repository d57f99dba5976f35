/** Logging to stderr. No small SLF4J binding gives journal priorities or escapes what users send. Internal. */
@NullMarked
package lcdagent.platform.log;

import org.jspecify.annotations.NullMarked;
