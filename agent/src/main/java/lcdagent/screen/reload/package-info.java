/** The holder through which a running display sees its present configuration. Pure. Internal. */
@NullMarked
package lcdagent.screen.reload;

import org.jspecify.annotations.NullMarked;
