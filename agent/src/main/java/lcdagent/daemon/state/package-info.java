/** The files in which a display's content and readings outlast a restart. Internal. */
@NullMarked
package lcdagent.daemon.state;

import org.jspecify.annotations.NullMarked;
