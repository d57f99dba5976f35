/** What pages may ask about the machine. The implementation for Linux is in {@code platform}. Internal. */
@NullMarked
package lcdagent.host;

import org.jspecify.annotations.NullMarked;
