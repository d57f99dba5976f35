/** Reads the texts in a configuration that may be templates, and warns of templates where none is allowed. */
@NullMarked
package lcdagent.config.templates;

import org.jspecify.annotations.NullMarked;
