/** This package turns source into a syntax tree, and refuses every mistake that can be found without a run. */
@NullMarked
package lcdagent.template.syntax;

import org.jspecify.annotations.NullMarked;
