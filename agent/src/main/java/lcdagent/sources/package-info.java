/** The I/O that brings payloads from anywhere but the broker, and the running of commands. Internal. */
@NullMarked
package lcdagent.sources;

import org.jspecify.annotations.NullMarked;
