/** One reader for each section of the configuration. A reader declares its keys, and builds a checked record from them. */
@NullMarked
package lcdagent.config.sections;

import org.jspecify.annotations.NullMarked;
