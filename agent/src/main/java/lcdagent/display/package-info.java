/** Joins the stages into running displays: one thread and one connection for each. Internal. */
@NullMarked
package lcdagent.display;

import org.jspecify.annotations.NullMarked;
