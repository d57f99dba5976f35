/** The process and its machine: the clock, libc, systemd, the heap and the host. Internal. */
@NullMarked
package lcdagent.platform;

import org.jspecify.annotations.NullMarked;
