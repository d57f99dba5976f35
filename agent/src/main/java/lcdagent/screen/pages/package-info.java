/** The pages that a display holds, and which of them shows at a given time. Pure: time is an argument. Internal. */
@NullMarked
package lcdagent.screen.pages;

import org.jspecify.annotations.NullMarked;
