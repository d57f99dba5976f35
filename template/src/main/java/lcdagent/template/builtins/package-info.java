/** This package holds the filters, functions, tests and methods. {@code Builtins} lists them all. */
@NullMarked
package lcdagent.template.builtins;

import org.jspecify.annotations.NullMarked;
