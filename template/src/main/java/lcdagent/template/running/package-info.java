/** From a syntax tree and a scope to an outcome. */
@NullMarked
package lcdagent.template.running;

import org.jspecify.annotations.NullMarked;
