/** The demo's embedded broker and its tour. Internal. */
@NullMarked
package lcdagent.demo;

import org.jspecify.annotations.NullMarked;
