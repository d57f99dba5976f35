/** Joins the stages into running displays: one thread and one connection for each. Internal. */
@NullMarked
package lcdagent.daemon;

import org.jspecify.annotations.NullMarked;
