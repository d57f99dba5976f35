/**
 * This module runs a closed subset of Jinja, as Home Assistant's users write it. It knows nothing of displays, does
 * no I/O and reads no clock. {@link lcdagent.template.Template} is the way in, and
 * {@code Builtins} lists all that can be called.
 */
@NullMarked
package lcdagent.template;

import org.jspecify.annotations.NullMarked;
