/** Takes readings out of other devices' messages, and keeps the latest of each. Pure. Internal. */
@NullMarked
package lcdagent.screen.readings;

import org.jspecify.annotations.NullMarked;
