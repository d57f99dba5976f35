/** Tells a retained message that is news from a replay. Internal. */
@NullMarked
package lcdagent.messaging.retained;

import org.jspecify.annotations.NullMarked;
