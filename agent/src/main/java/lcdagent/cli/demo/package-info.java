/** The demo's embedded broker and its tour. Internal. */
@NullMarked
package lcdagent.cli.demo;

import org.jspecify.annotations.NullMarked;
