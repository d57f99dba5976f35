/** What the broker says about displays, for the tools that watch them. All of it is untrusted. Internal. */
@NullMarked
package lcdagent.fleet;

import org.jspecify.annotations.NullMarked;
