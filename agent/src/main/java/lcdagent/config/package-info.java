/** Reads and checks the YAML configuration. Internal. */
@NullMarked
package lcdagent.config;

import org.jspecify.annotations.NullMarked;
