/** What a display holds, and what of it is on the glass at a given time. Pure: time is an argument. Internal. */
@NullMarked
package lcdagent.screen.pages;

import org.jspecify.annotations.NullMarked;
