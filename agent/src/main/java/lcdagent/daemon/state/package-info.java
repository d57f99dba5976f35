/** The file in which a display's content outlasts a restart. Internal. */
@NullMarked
package lcdagent.daemon.state;

import org.jspecify.annotations.NullMarked;
