/** From source to a syntax tree, refusing all that can be known to be wrong without a run. */
@NullMarked
package lcdagent.template.syntax;

import org.jspecify.annotations.NullMarked;
