/** This package runs a syntax tree in a scope, which gives an outcome. */
@NullMarked
package lcdagent.template.running;

import org.jspecify.annotations.NullMarked;
